import { WEEKDAYS, type Weekday } from './dates.js';

export const WEEKDAY_NAMES = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday', 'Sunday'];

export const MONTH_NAMES = [
  ...['January', 'February', 'March', 'April', 'May', 'June'],
  ...['July', 'August', 'September', 'October', 'November', 'December'],
];

const NUMBER_NAMES = 'one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen'.split(
  ' ',
);
const TENS = new Map(Object.entries({ twenty: 20, thirty: 30, forty: 40, sixty: 60, ninety: 90 }));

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
  return word === 'a' ? 1 : (TENS.get(word) ?? (NUMBER_NAMES.indexOf(word) + 1 || undefined));
}

/** Pieces of patterns, for finding dates in a plain phrase. */
export const MONTH =
  '(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?)\\b';
export const WEEKDAY = '(?:mon|tues?|wed(?:s|nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\\b';
export const DAY_NUMBER = '\\d\\d?(?:st|nd|rd|th)?\\b';

export const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth', 'seventh', 'eighth', 'ninth', 'tenth'];
