import { isDeepStrictEqual } from 'node:util';
import { type IsoDate, type Weekday, weekdayOf } from '../calendar/dates.js';
import { parseDate } from '../calendar/parse-date.js';
import { weekdayFrom } from '../calendar/words.js';
import { plainPhrase, readWrittenDate } from '../calendar/written-date.js';
import { InputError } from '../input-error.js';
import { quote, unquote } from '../text/names.js';
import { scheduleFrom } from './from-rhythm.js';
import { readRhythm } from './rhythm.js';
import { repeats, type Schedule } from './schedule.js';
import { listedDates } from './turns.js';
import { nearestKeyword } from './wording.js';

const START = /^(.+?)[ ,(]+(?:from|(?:start(?:ing|s)?|beginning|commencing)(?: on| from)?) (.+?)\)?( on .+)?$/;
const ONCE = /^(?:(?:just |only )?once|one[- ]?(?:off|time))[,:]? (?:on |from )?(.+)$/;

/** A schedule as people type it. One that skips days, weeks or months and gives no start counts from today. */
export function parseSchedule(text: string, today: IsoDate, firstDay: Weekday = 'mon'): Schedule {
  const schedule = readSchedule(text, today, firstDay);
  if (schedule) return schedule;
  throw new InputError(`I can't read ${quote(text)} as a schedule. ${advice(plainPhrase(text, 'schedule'))}`);
}

/** Undefined if the text is not a schedule at all. It throws if it is one, but unclear or impossible. */
export function readSchedule(text: string, today: IsoDate, firstDay: Weekday): Schedule | undefined {
  const phrase = unquote(plainPhrase(text, 'schedule'));
  if (isOneDate(phrase.replace(/^on /, ''))) return { kind: 'once', date: parseDate(phrase, today, firstDay) };
  const whole = readRhythm(phrase);
  if (whole) return scheduleFrom(whole, { today, firstDay });
  const [, before = '', start = '', after = ''] = START.exec(phrase) ?? [];
  const rhythm = readRhythm(before + after);
  if (rhythm) return scheduleFrom(rhythm, { start: parseDate(start, today, firstDay), today, firstDay });
  const date = ONCE.exec(phrase)?.[1];
  return date && (isOneDate(date) || weekdayFrom(date))
    ? { kind: 'once', date: parseDate(date, today, firstDay) }
    : undefined;
}

export function isOneDate(phrase: string): boolean {
  const weekday = /^(?:this|next) (\S+)$/.exec(phrase)?.[1];
  if (weekday) return weekdayFrom(weekday) !== undefined;
  return phrase === 'today' || phrase === 'tomorrow' || readWrittenDate(phrase)?.month !== undefined;
}

function advice(phrase: string): string {
  if (/\d ?[ap]m\b|\d:\d\d/.test(phrase)) return 'A schedule has days but no times: put the time in the notes.';
  if (/\b(until|till|ending)\b/.test(phrase)) return 'A schedule has no end: pause the chore when it is over.';
  if (/\b(needed|required|ad.?hoc)\b/.test(phrase)) return 'Say how often to check it, such as “weekly”.';
  for (const word of phrase.match(/\p{L}{4,}/gu) ?? []) {
    const near = weekdayFrom(word) ? undefined : nearestKeyword(word);
    if (near && near.toLowerCase() !== word) return `Did you mean ${quote(near)}?`;
  }
  return 'Try “daily”, “Mon and Thu”, “weekly”, “every other Tuesday” or “last Friday of the month”.';
}

/** Whether the text gave the stored schedule when it began, so that reading "fortnightly" again need not move it. */
export function sameRhythm(stored: Schedule, text: string): boolean {
  const began = repeats(stored) ? stored.start : listedDates(stored)[0];
  // With no start, the day makes no difference.
  const today = began ?? '2000-01-01';
  try {
    return isDeepStrictEqual(parseSchedule(text, today, weekdayOf(today)), stored);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
