import { Ambiguity } from '../ambiguity.js';
import type { IsoDate, Weekday } from '../calendar/dates.js';
import { InputError } from '../input-error.js';
import { nameKey, quote, tidy, unquote } from '../text/names.js';
import { describeSchedule } from './describe.js';
import {
  ADVERB,
  FOR_OTHER_DAYS,
  isLooseEnd,
  isPlainlySchedule,
  mayOpenSchedule,
  opensWithCondition,
  STRONG_OPENER,
} from './openers.js';
import { parseSchedule, readSchedule } from './parse.js';
import type { Schedule } from './schedule.js';
import { Unschedulable } from './unschedulable.js';
import {
  CONTINUES,
  checkName,
  checkNoLooseTime,
  checkNothingInside,
  LONGEST,
  named,
  nameFrom,
  type Read,
  scheduleInside,
  UNFINISHED,
} from './words-in-name.js';

export interface NameAndSchedule {
  name: string;
  schedule: Schedule | null;
  scheduleText: string;
  /** With no schedule apart from the name, a word of it that suggests one: "monthly", in "Send monthly report". */
  hint?: string;
}

const EMOJI_AT_END =
  /(?: ?(?::[a-z_+-][\w+-]*:|:\d+:(?<= :\d+:)|\p{Extended_Pictographic}|\p{Emoji_Modifier}|\p{RI}|\ufe0f|\u200d)){1,20}$/u;
const WEEK_LETTER = /^(?:week [ab]\b|\(week [ab]\))/i;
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
    const { schedule, scheduleText, hint, letter = '' } = found;
    const name = tidy(`${found.name} ${letter} ${emoji}`);
    if (schedule instanceof Ambiguity) throw new Ambiguity(schedule.question, named(name, schedule.readings));
    if (schedule instanceof InputError) throw schedule;
    if (schedule && !found.isQuoted) checkName(letter ? found.name : name, schedule, scheduleText, read);
    return { name, schedule, scheduleText, ...(hint && { hint }) };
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
  hint?: string;
  isQuoted?: boolean;
  /** "week A" says when, and also tells the chore from that of week B. */
  letter?: string;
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
  const earliest = Math.max(1, words.length - LONGEST.words);
  const lastFor = words.findLastIndex((word) => word.toLowerCase() === 'for');
  const inName = lastFor >= earliest ? FOR_OTHER_DAYS.exec(words.slice(lastFor).join(' '))?.[0] : undefined;
  const first = inName ? lastFor + inName.split(' ').length : earliest;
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
  // In "Refill soap when empty weekly" the rate is the schedule, and the condition is part of the name.
  const unconditional = readable.find(
    ({ schedule, key, ending }) =>
      schedule instanceof InputError ||
      schedule.kind === 'ongoing' ||
      /^\([^()]*\)$/.test(ending) ||
      !opensWithCondition(key),
  );
  const cut = exact ?? unconditional ?? readable[0];
  if (!cut) return undefined;
  const name = nameFrom(cut.before);
  if (name === '') return undefined;
  // "Bins the night before Tuesday" is not on Tuesday.
  const isOffset = /\b(day|night|evening|week)s?$/i.test(name) && cut.key.startsWith('before ');
  if (exact || !(isOffset || isLooseEnd(cut.before.at(-1) as string)))
    return { name, schedule: cut.schedule, scheduleText: cut.key, letter: WEEK_LETTER.exec(cut.ending)?.[0] };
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
    if (ADVERB.test(key) && !isSetOff) return { name: words.join(' '), schedule, scheduleText: key, hint: key };
    return { name, schedule, scheduleText: key };
  }
  return undefined;
}
