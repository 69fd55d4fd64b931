import { Ambiguity } from '../ambiguity.js';
import { InputError } from '../input-error.js';
import { quote } from '../text/names.js';
import { WEEKDAY } from './words.js';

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
const PATTERNS = [
  `\\bbetween (${CLOCK_TIME}|${FIGURES}) and (${CLOCK_TIME})`,
  `${LEAD}?(${CLOCK_TIME})${TO}(${CLOCK_TIME})`,
  `${LEAD}?(?<![-/.:]|every )(${FIGURES})${TO}(${CLOCK_TIME})`,
  `${LEAD}?(${CLOCK_TIME})-(${FIGURES})`,
  `${LEAD}?(${CLOCK_TIME})`,
  `(?:\\bat |@ ?)(${FIGURES})(?:-(${FIGURES}))?(?=$|[,)]| (?:on|every|each|from|until|except|in|${WEEKDAY}|\\w+ly|\\w+days)\\b)`,
].map((pattern) => new RegExp(pattern));

/** Takes "at 9am" or "8:00-10:00" out of a plain phrase. */
export function takeTime(phrase: string): TimeOfDay & { rest: string } {
  const match = PATTERNS.map((pattern) => pattern.exec(phrase)).find(Boolean);
  if (!match) return { rest: phrase };
  const [whole, first = '', last] = match;
  const rest = phrase.replace(whole, ' ');
  if (last !== undefined) return { rest, ...span(first, last) };
  const half = /\bmorning/.test(rest) ? 'a' : /\b(afternoon|evening|night)/.test(rest) ? 'p' : undefined;
  const clock = readClock(first);
  if (clock.isSure || half) return { rest, time: format(clock.isSure ? clock.minutes : inHalf(clock.minutes, half)) };
  // Chores at 7:30 are in the morning, but 5:30 and a bare 9 could be either.
  if (first.includes(':') && clock.minutes >= 7 * 60) return { rest, time: format(clock.minutes) };
  throw new Ambiguity(
    `Is ${quote(first)} before noon or after?`,
    ['a', 'p']
      .map((which) => format(inHalf(clock.minutes, which)))
      .map((time) => ({ label: time, phrase: phrase.replace(whole, `at ${time}`) })),
  );
}

/** One end may say for both whether it is before noon: "9-11am", "11-1pm", "9:00-5:00". */
function span(first: string, last: string): TimeOfDay {
  const [start, end] = [readClock(first), readClock(last)];
  const saysHalf = /[ap]\.?m|noon/.test(last);
  const from =
    !start.isSure && saysHalf && start.minutes + HALF_DAY < end.minutes ? start.minutes + HALF_DAY : start.minutes;
  const to = !end.isSure && end.minutes < from && end.minutes + HALF_DAY > from ? end.minutes + HALF_DAY : end.minutes;
  return { time: format(from), endTime: format(to) };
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
