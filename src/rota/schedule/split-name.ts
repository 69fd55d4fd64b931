import { isDeepStrictEqual } from 'node:util';
import { Ambiguity, type Reading } from '../ambiguity.js';
import type { IsoDate, Weekday } from '../calendar/dates.js';
import { InputError } from '../input-error.js';
import { withoutLastMark } from '../text/emoji.js';
import { nameKey, quote, tidy, unquote } from '../text/names.js';
import { describeSchedule } from './describe.js';
import { looseTimeReadings } from './loose-times.js';
import { ADVERB, isLooseEnd, isPlainlySchedule, mayOpenSchedule, STRONG_OPENER } from './openers.js';
import { parseSchedule, readSchedule } from './parse.js';
import type { Schedule } from './schedule.js';
import { Unschedulable } from './unschedulable.js';

export interface NameAndSchedule {
  name: string;
  schedule: Schedule | null;
  scheduleText: string;
  /** With no schedule, a word of the name that suggests one: "monthly", in "Send monthly report". */
  hint?: string;
}

/** What some words are, taken as a schedule: one, a complaint about one, or nothing of the kind. */
type Read = (text: string) => Schedule | InputError | undefined;

/** No schedule is longer, so the search for one stops there. One in the middle of a name is shorter still. */
const LONGEST = { words: 100, characters: 500, wordsInside: 10 };
const EMOJI_AT_END =
  /(?: ?(?::[a-z_+-][\w+-]*:|:\d+:(?<= :\d+:)|\p{Extended_Pictographic}|\p{Emoji_Modifier}|\p{RI}|\ufe0f|\u200d)){1,20}$/u;
/** Words that go on with a schedule, and cannot begin a name or the rest of one. */
const CONTINUES = /^\(?((and|or|but|not|except|excluding|until|till|from|starting|on|at|of|every|each)\b|\d)/;
const UNFINISHED = /\b(the|a|and|on|of|in|for|by|before|about|around|during|other|alternat(e|ing))$/;
const QUOTED_NAME = /^(["“”].+?["“”]|['‘].+?['’])[,:]?(?: (?:[-–—] )?(.+))?$/;
const LAST_QUOTE = /^(["“”].+["“”])[,:]?(?: (?:[-–—] )?(.+))?$/;

/** Splits "Dishes every weekday". A name in quotes is kept whole, whatever it says. */
export function splitNameAndSchedule(text: string, today: IsoDate, firstDay: Weekday = 'mon'): NameAndSchedule {
  const read = readerOn(today, firstDay);
  const typed = tidy(text);
  const emoji = EMOJI_AT_END.exec(typed)?.[0] ?? '';
  const words = typed.slice(0, typed.length - emoji.length).split(' ');
  const found = quotedName(words.join(' '), read) ?? scheduleAtEnd(words, read) ?? scheduleAtStart(words, read);
  if (found) {
    const name = tidy(`${found.name} ${emoji}`);
    const { schedule, scheduleText } = found;
    if (schedule instanceof Ambiguity) throw new Ambiguity(schedule.question, named(name, schedule.readings));
    if (schedule instanceof InputError) throw schedule;
    if (schedule && !found.isQuoted) checkName(name, schedule, scheduleText, read);
    return { name, schedule, scheduleText };
  }
  checkNothingInside(words, read);
  const slip = endings(words).find(({ key }) => isPlainlySchedule(key));
  // Once it is plainly a schedule, a slip in it is reported and not made part of the name.
  if (slip) parseSchedule(slip.key, today, firstDay);
  checkNoLooseTime(words, today, firstDay);
  const hint = words.map(nameKey).find((word) => ADVERB.test(word));
  return { name: typed, schedule: null, scheduleText: '', ...(hint && { hint }) };
}

/** The words of a name that say when, for where the schedule is given apart. "Weekly shop" has none. */
export function scheduleWordsIn(name: string, today: IsoDate, firstDay: Weekday): string | undefined {
  const inside = scheduleInside(tidy(name).split(' '), readerOn(today, firstDay), true);
  const isAdjective = inside && ADVERB.test(inside.key) && inside.after !== '';
  return inside && inside.rest !== '' && !isAdjective ? inside.key : undefined;
}

function readerOn(today: IsoDate, firstDay: Weekday): Read {
  return (words) => {
    try {
      return words.length > LONGEST.characters ? undefined : readSchedule(words, today, firstDay);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  };
}

interface Found {
  name: string;
  schedule: Schedule | InputError | null;
  scheduleText: string;
  isQuoted?: boolean;
}

function quotedName(typed: string, read: Read): Found | undefined {
  const [, quoted, rest = ''] = LAST_QUOTE.exec(typed) ?? QUOTED_NAME.exec(typed) ?? [];
  const schedule = quoted && (rest === '' ? null : read(rest));
  return quoted && schedule !== undefined && schedule !== ''
    ? { name: unquote(quoted), schedule, scheduleText: rest, isQuoted: true }
    : undefined;
}

/** Each way to cut the words in two where a schedule may begin, with the shortest name first. */
function endings(words: string[]): { before: string[]; ending: string; key: string }[] {
  const first = Math.max(1, words.length - LONGEST.words);
  return words.slice(first).flatMap((_, at) => {
    const ending = words.slice(first + at).join(' ');
    const key = nameKey(ending).replace(/^[([]([^()[\]]*)[)\]]\.?$/, '$1');
    return key.length <= LONGEST.characters && mayOpenSchedule(key)
      ? { before: words.slice(0, first + at), ending, key }
      : [];
  });
}

function scheduleAtEnd(words: string[], read: Read): Found | undefined {
  const readable = endings(words).flatMap((cut) => {
    // "Corn on the cob Friday"
    if (/^the (cob|eod) /i.test(`${cut.before.at(-1)} ${cut.key}`)) return [];
    const schedule = read(cut.key);
    // "Call May Friday" is no mistaken schedule, but "every 3 days on Monday" is.
    const isMistake = schedule instanceof InputError && !(schedule instanceof Ambiguity);
    const isMeant =
      schedule instanceof Unschedulable || STRONG_OPENER.test(cut.key) || /\d/.test(cut.key.split(' ', 2).join(' '));
    return schedule === undefined || (isMistake && !isMeant) ? [] : { ...cut, schedule };
  });
  // The bot's own wording marks exactly where the name ends.
  const exact = readable.find(
    ({ schedule, ending }) => !(schedule instanceof InputError) && describeSchedule(schedule) === ending,
  );
  const cut = exact ?? readable[0];
  if (!cut) return undefined;
  const name = nameFrom(cut.before);
  if (name === '') return undefined;
  // "Bins the night before Tuesday" is not on Tuesday.
  const isOffset = /\b(day|night|evening|week)s?$/i.test(name) && cut.key.startsWith('before ');
  if (exact || !(isOffset || isLooseEnd(cut.before.at(-1) as string)))
    return { name, schedule: cut.schedule, scheduleText: cut.key };
  // "Sit in the sun"
  if (/^(sun|sat|wed)$/.test(cut.key)) return undefined;
  const question = `I can't read the schedule in ${quote(words.join(' '))}. If it is all one name, put it in quotation marks.`;
  throw new InputError(question);
}

/** "Every Friday, water the plants". In "Daily standup notes" the word says when, and is part of the name too. */
function scheduleAtStart(words: string[], read: Read): Found | undefined {
  for (let count = Math.min(words.length - 1, LONGEST.wordsInside); count > 0; count--) {
    const opening = nameKey(words.slice(0, count).join(' '));
    const isSetOff = /[-–—,:]$/.test(opening);
    const key = opening.replace(/ ?[-–—,:]$/, '');
    const isClear = ADVERB.test(key) ? words.length - count > 1 : STRONG_OPENER.test(key.replace(/^on /, 'every '));
    const schedule = (isSetOff ? mayOpenSchedule(key) : isClear) && !UNFINISHED.test(key) && read(key);
    const name = words.slice(count).join(' ');
    if (!schedule || CONTINUES.test(nameKey(name))) continue;
    return { name: ADVERB.test(key) && !isSetOff ? words.join(' ') : name, schedule, scheduleText: key };
  }
  return undefined;
}

/** A name that still holds words of a schedule is asked about, unless they only repeat it: "Weekly report, Fridays". */
function checkName(name: string, schedule: Schedule, scheduleText: string, read: Read): void {
  const words = name.split(' ');
  const inside = scheduleInside(words, read, true);
  if (!inside) return;
  const both = read(`${inside.key}, ${scheduleText}`);
  if (!inside.key.includes(' ') && isDeepStrictEqual(both, schedule)) return;
  const together = readingsOf(both, `${inside.key}, ${scheduleText}`).slice(0, 4);
  throw new Ambiguity(`Is ${quote(inside.key)} part of the name, or of the schedule?`, [
    ...(inside.rest === '' ? [] : named(inside.rest, together)),
    ...named(name, [{ label: `Call it ${quote(name)}`, phrase: scheduleText }]),
  ]);
}

/** "Bins every Tuesday before work" */
function checkNothingInside(words: string[], read: Read): void {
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
function checkNoLooseTime(words: string[], today: IsoDate, firstDay: Weekday): void {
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
function scheduleInside(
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

function named(name: string, readings: Reading[]): Reading[] {
  return readings.map(({ label, phrase }) => ({ label, phrase: `"${name}" ${phrase}`.trim() }));
}

function nameFrom(words: string[]): string {
  return withoutLastMark(words.join(' '));
}
