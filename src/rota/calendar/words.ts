import { WEEKDAYS, type Weekday } from './dates.js';

export const WEEKDAY_NAMES = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

export const MONTH_NAMES = [
  ...['January', 'February', 'March', 'April', 'May', 'June'],
  ...['July', 'August', 'September', 'October', 'November', 'December'],
];

const NUMBER_NAMES = 'one two three four five six seven eight nine ten eleven twelve'.split(' ');

/** From a word in lower case: "th", "thurs", "thursdays". */
export function weekdayFrom(word: string): Weekday | undefined {
  if (word.length < 2) return undefined;
  const stem = word === 'weds' ? 'wed' : word;
  return WEEKDAYS[WEEKDAY_NAMES.findIndex((name) => `${name.toLowerCase()}s`.startsWith(stem))];
}

/** From a word in lower case: "sep", "sept", "september". */
export function monthFrom(word: string): number | undefined {
  if (word.length < 3) return undefined;
  return MONTH_NAMES.findIndex((name) => name.toLowerCase().startsWith(word)) + 1 || undefined;
}

/** From a word in lower case: "3", "three", "a". */
export function countFrom(word: string): number | undefined {
  if (/^\d{1,9}$/.test(word)) return Number(word);
  return word === 'a' ? 1 : NUMBER_NAMES.indexOf(word) + 1 || undefined;
}
