// Words of a schedule that are left in a name, and what is asked about them.
import { isDeepStrictEqual } from 'node:util';
import { Ambiguity, type Reading } from '../ambiguity.js';
import type { IsoDate, Weekday } from '../calendar/dates.js';
import { InputError } from '../input-error.js';
import { withoutLastMark } from '../text/emoji.js';
import { nameKey, quote } from '../text/names.js';
import { describeSchedule } from './describe.js';
import { looseTimeReadings } from './loose-times.js';
import { ADVERB, mayOpenSchedule, opensWithCondition, STRONG_OPENER } from './openers.js';
import type { Schedule } from './schedule.js';

/** What some words are, taken as a schedule: one, a complaint about one, or nothing of the kind. */
export type Read = (text: string) => Schedule | InputError | undefined;

/** No schedule is longer, so the search for one stops there. One in the middle of a name is shorter still. */
export const LONGEST = { words: 100, characters: 500, wordsInside: 10 };
/** Words that go on with a schedule, and cannot begin a name or the rest of one. */
export const CONTINUES = /^\(?((and|or|but|not|except|excluding|until|till|from|starting|on|at|of|every|each)\b|\d)/;
export const UNFINISHED = /\b(the|a|and|on|of|in|for|by|before|about|around|during|other|alternat(e|ing))$/;

/** A name that still holds words of a schedule is asked about, unless they only repeat it: "Weekly report, Fridays". */
export function checkName(name: string, schedule: Schedule, scheduleText: string, read: Read): void {
  const inside = scheduleInside(name.split(' '), read, true);
  if (!inside) return;
  // Together they are no schedule: "Toilets M/F daily", "Check daily backups weekly".
  if (inside.after === '' && !mayOpenSchedule(`${inside.key} ${scheduleText}`)) return;
  if (ADVERB.test(inside.key) && ADVERB.test(scheduleText)) return;
  const both = read(`${inside.key}, ${scheduleText}`);
  if (!inside.key.includes(' ') && isDeepStrictEqual(both, schedule)) return;
  const together = readingsOf(both, `${inside.key}, ${scheduleText}`).slice(0, 4);
  if (together.length === 0) return;
  throw new Ambiguity(`Is ${quote(inside.key)} part of the name, or of the schedule?`, [
    ...(inside.rest === '' ? [] : named(inside.rest, together)),
    ...named(name, [{ label: `Call it ${quote(name)}`, phrase: scheduleText }]),
  ]);
}

/** "Bins every Tuesday before work" */
export function checkNothingInside(words: string[], read: Read): void {
  const inside = scheduleInside(words, read, false);
  if (!inside || inside.rest === '' || CONTINUES.test(inside.after)) return;
  const label = `${quote(inside.rest)}, ${inside.key}`;
  throw new Ambiguity(`Is ${quote(inside.key)} the schedule, or part of the name?`, [
    ...named(
      inside.rest,
      inside.schedule instanceof Ambiguity ? inside.schedule.readings : [{ label, phrase: inside.key }],
    ),
    ...named(words.join(' '), [{ label: 'It is all one name', phrase: '' }]),
  ]);
}

/** "Buy cake on payday" */
export function checkNoLooseTime(words: string[], today: IsoDate, firstDay: Weekday): void {
  for (let at = Math.max(1, words.length - LONGEST.wordsInside); at < words.length; at++) {
    const ending = words.slice(at).join(' ');
    const readings = looseTimeReadings(nameKey(ending), today, firstDay);
    const name = nameFrom(words.slice(0, at));
    if (readings.length === 0 || name === '' || /\b(for|of|about)$/i.test(name)) continue;
    throw new Ambiguity(`When is ${quote(ending)}, or is it part of the name?`, [
      ...named(name, readings),
      ...named(words.join(' '), [{ label: 'It is all one name', phrase: '' }]),
    ]);
  }
}

/** The first run of words that can only be a schedule. `isWary` adds "monthly" anywhere, and whatever ends the name. */
export function scheduleInside(
  words: string[],
  read: Read,
  isWary: boolean,
): { key: string; schedule: Schedule | Ambiguity; rest: string; after: string } | undefined {
  for (let at = 0; at < Math.min(words.length, LONGEST.words); at++) {
    for (let end = Math.min(words.length, at + LONGEST.wordsInside); end > at; end--) {
      const key = nameKey(words.slice(at, end).join(' ')).replace(/^\(|[-–—,:;) ]+$/g, '');
      const endsName = isWary && at > 0 && end === words.length && mayOpenSchedule(key);
      const isSure = ADVERB.test(key) ? isWary || /[,;]$/.test(words[at] ?? '') : STRONG_OPENER.test(key);
      if ((!isSure && !endsName) || UNFINISHED.test(key)) continue;
      // Beside a schedule, "if needed" only describes the chore.
      if (isWary && opensWithCondition(key)) continue;
      const schedule = read(key);
      if (!schedule || (schedule instanceof InputError && !(schedule instanceof Ambiguity))) continue;
      const rest = nameFrom([...words.slice(0, at), ...words.slice(end)]);
      return { key, schedule, rest, after: nameKey(words.slice(end).join(' ')) };
    }
  }
  return undefined;
}

function readingsOf(read: ReturnType<Read>, phrase: string): Reading[] {
  if (read instanceof Ambiguity) return read.readings;
  return read && !(read instanceof InputError) ? [{ label: describeSchedule(read), phrase }] : [];
}

export function named(name: string, readings: Reading[]): Reading[] {
  return readings.map(({ label, phrase }) => ({ label, phrase: `"${name}" ${phrase}`.trim() }));
}

export function nameFrom(words: string[]): string {
  return withoutLastMark(words.join(' '));
}
