import { Ambiguity } from '../ambiguity.js';
import { InputError } from '../input-error.js';
import { quote } from '../text/names.js';
import { MONTH, WEEKDAY } from './words.js';

/** "HH:mm" */
export interface TimeOfDay {
  time?: string;
  endTime?: string;
}

const HALF_DAY = 12 * 60;
const HALF = '[ap]\\.?m\\b\\.?';
/** A time that can be nothing else. */
export const CLOCK_TIME = `\\b\\d\\d?(?:[:.]\\d\\d)? ?${HALF}|\\b\\d\\d?[:h]\\d\\d\\b(?::00)?|\\b\\d\\d?h\\b|\\b\\d\\d? o'?clock|\\b(?:12 )?(?:noon|midday|midnight)\\b`;
const FIGURES = '\\b\\d\\d?(?:\\.?\\d\\d)?\\b(?![./]\\d| ?(?:x|times|days?|weeks?|months?)\\b)';
const LEAD = '(?:(?:\\b(?:at|by|before|after|from|around|about|between|starting|due) |@ ?)+)';
const TO = ' ?(?:-|to|until|till) ?';
const HOUR = '\\b(?:[01]?\\d|2[0-4])(?:\\.?(?:00|15|30|45))?\\b';
const AFTER_DAYS = `(?<=\\b(?:${WEEKDAY}|[a-z]{3,7}days|(?:week|work|working |every ?)day|daily|weekends?|m-f|mwf|(?:morning|afternoon|evening|night)s?)[,:]? \\(?)`;
/** What shows two figures to be dates or a count: "4-8 Jan", "2-3 times". */
const NOT_HOURS = `(?![-./:]\\d| ?(?:${MONTH}|(?:of|x|times|days?|weeks?|months?|years?)\\b))`;
/** "9-5" runs backwards, so it is no range of rooms or days. */
export const OVER_NOON = `([7-9]|1[0-2])${TO}([1-6])\\b${NOT_HOURS}`;
const WORKING_HOURS = { start: 8 * 60, end: 18 * 60 };
const PATTERNS = [
  `\\bbetween (${CLOCK_TIME}|${FIGURES}) and (${CLOCK_TIME})`,
  `${LEAD}?(${CLOCK_TIME})${TO}(${CLOCK_TIME})`,
  `${LEAD}?(?<![-/.:]|every )(${FIGURES})${TO}(${CLOCK_TIME})`,
  `${LEAD}?(${CLOCK_TIME})-(${FIGURES})`,
  `${LEAD}?(${CLOCK_TIME})`,
  `(?:\\bat |@ ?)(${FIGURES})(?:-(${FIGURES}))?(?=$|[,)]| (?:on|every|each|from|until|except|in|${WEEKDAY}|\\w+ly|\\w+days)\\b)`,
  `${AFTER_DAYS}(?:from )?(${HOUR})${TO}(${HOUR})${NOT_HOURS}`,
  `^(?:from )?${OVER_NOON}`,
].map((pattern) => new RegExp(pattern));

/** Takes "at 9am" or "8:00-10:00" out of a plain phrase. */
export function takeTime(phrase: string): TimeOfDay & { rest: string } {
  const match = PATTERNS.map((pattern) => pattern.exec(phrase)).find(Boolean);
  if (!match) return { rest: phrase };
  const [whole, first = '', last] = match;
  const rest = phrase.replace(whole, ' ');
  const start = readClock(first);
  const end = last === undefined ? undefined : readClock(last);
  const from = (minutes: number): TimeOfDay => {
    if (!end) return { time: format(minutes) };
    const isAfterNoon = !end.isSure && end.minutes < minutes && end.minutes + HALF_DAY > minutes;
    return { time: format(minutes), endTime: format(end.minutes + (isAfterNoon ? HALF_DAY : 0)) };
  };
  const meant = start.isSure ? start.minutes : startMeant(first, last, rest);
  if (meant !== undefined) return { rest, ...from(meant) };
  throw new Ambiguity(
    `Is ${quote(first)} before noon or after?`,
    ['a', 'p']
      .map((half) => Object.values(from(inHalf(start.minutes, half))).join('-'))
      .map((time) => ({ label: time, phrase: phrase.replace(whole, `at ${time}`) })),
  );
}

/** For a time that does not say which half of the day it is in. Undefined if nothing else says so either. */
function startMeant(first: string, last: string | undefined, rest: string): number | undefined {
  const start = readClock(first).minutes;
  const end = last === undefined ? undefined : readClock(last);
  // One end may say for both: "9-11am", "11-1pm", "6:00-14:00".
  if (end && /[ap]\.?m|noon/.test(last ?? '')) return start + HALF_DAY < end.minutes ? start + HALF_DAY : start;
  if (end?.isSure && end.minutes >= HALF_DAY + 60) return start;
  if (/\bmorning/.test(rest) || (/\bnight/.test(rest) && start < 5 * 60)) return start;
  if (/\b(afternoon|evening|night)/.test(rest)) return start + HALF_DAY;
  // Chores at 7:30 are in the morning, but 5:30 and a bare 9 could be either.
  if (first.includes(':') && start >= 7 * 60) return start;
  if (!end) return undefined;
  // Otherwise a span is in working hours, if it can be: "9-5", "7-3", "1-3".
  if (end.isSure || start >= WORKING_HOURS.start || (start >= 7 * 60 && end.minutes < start)) return start;
  return start < end.minutes && end.minutes + HALF_DAY <= WORKING_HOURS.end ? start + HALF_DAY : undefined;
}

function readClock(text: string): { minutes: number; isSure: boolean } {
  if (/noon|midday|midnight/.test(text)) return { minutes: text.includes('night') ? 0 : HALF_DAY, isSure: true };
  const [, hour = '', minute = '0'] = /^(\d\d?)[:.h]?(\d\d)?(?!\d)/.exec(text) ?? [];
  const half = /([ap])\.?m/.exec(text)?.[1];
  const minutes = Number(hour) * 60 + Number(minute);
  if (Number(minute) > 59 || minutes > 2 * HALF_DAY || (half === 'a' && Number(hour) > 12)) {
    throw new InputError(`${quote(text)} is not a time of day. Write it like 9am or 17:30.`);
  }
  const isSure = half !== undefined || Number(hour) >= 12 || hour.startsWith('0') || /\dh/.test(text);
  return { minutes: half ? inHalf(minutes, half) : minutes, isSure };
}

function inHalf(minutes: number, half: string | undefined): number {
  return (minutes % HALF_DAY) + (half === 'p' ? HALF_DAY : 0);
}

function format(minutes: number): string {
  return [Math.floor(minutes / 60) % 24, minutes % 60].map((part) => String(part).padStart(2, '0')).join(':');
}
