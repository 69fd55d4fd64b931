import { InputError } from '../input-error.js';
import { nameKey } from '../text/names.js';
import type { Weekday } from './dates.js';
import { monthFrom, weekdayFrom } from './words.js';

/** What a date says, before the parts it leaves out are filled in. */
export interface WrittenDate {
  day: number;
  month?: number;
  year?: number;
  weekday?: Weekday;
  /** Only for dates in figures. With "either", `day` is the first figure. */
  order?: 'day first' | 'month first' | 'either';
}

/** No date or schedule is longer, and the patterns that read them never see more. */
const LONGEST_PHRASE = 500;

/** Lower case, plain hyphens, and no closing full stop. */
export function plainPhrase(text: string, noun: string): string {
  const phrase = nameKey(text);
  if (phrase.length > LONGEST_PHRASE) throw new InputError(`That is too long to be a ${noun}.`);
  return phrase
    .normalize('NFKC')
    .replace(/[‐-―−]/g, '-')
    .replace(/[.!]$/, '');
}

/** Reads "2026-12-28", "28/12/26", "Mon 28 Dec", "December 28th, 2026" or "the 28th" from a plain phrase. */
export function readWrittenDate(phrase: string): WrittenDate | undefined {
  const [, firstWord = '', rest = ''] = /^([a-z]+)[.,]* (.+)$/.exec(phrase) ?? [];
  const weekday = weekdayFrom(firstWord);
  const text = (weekday ? rest : phrase).replace(/[t ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-]\d\d:\d\d)?$/, '');
  const date = readFigures(text) ?? readWords(text);
  return date && { ...date, weekday };
}

function readFigures(text: string): WrittenDate | undefined {
  const iso = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(20\d\d)(\d\d)(\d\d)$/.exec(text);
  if (iso) return { year: Number(iso[1]), month: Number(iso[2]), day: Number(iso[3]) };
  const figures = /^(\d\d?)([-/.])(\d\d?)\2(\d\d|\d{4})$/.exec(text) ?? /^(\d\d?)([/.])(\d\d?)\.?$/.exec(text);
  if (!figures) return undefined;
  const [first, second, year] = [Number(figures[1]), Number(figures[3]), fullYear(figures[4])];
  if (second > 12) return { day: second, month: first, year, order: 'month first' };
  if (first === second) return { day: first, month: second, year };
  return { day: first, month: second, year, order: first > 12 ? 'day first' : 'either' };
}

function readWords(text: string): WrittenDate | undefined {
  const bare = text
    .replace(/(\d)(st|nd|rd|th)\b/g, '$1')
    .replace(/\b(the|of)\b|[.,]/g, ' ')
    .replace(/ +/g, ' ')
    .trim();
  // The end of "Jan 4-8, 2027" has a year but no month.
  const lone = /^(\d\d?)(?: (\d{4}))?$/.exec(bare);
  if (lone) return { day: Number(lone[1]), year: fullYear(lone[2]) };
  // A short year needs the same separator twice: "Dec 24-26" is three days.
  const {
    day,
    month = '',
    year,
  } = (
    /^(?<day>\d\d?)(?<gap>[-/ ]?)(?<month>[a-z]+)(\k<gap>(?<year>\d\d|\d{4}))?$/.exec(bare) ??
    /^(?<month>[a-z]+)(?<gap>[-/ ]?)(?<day>\d\d?)(\k<gap>(?<year>\d{4}))?$/.exec(bare) ??
    /^(?<year>\d{4})[-/ ](?<month>[a-z]+)[-/ ](?<day>\d\d?)$/.exec(bare)
  )?.groups ?? {};
  const number = monthFrom(month);
  return number === undefined ? undefined : { day: Number(day), month: number, year: fullYear(year) };
}

function fullYear(digits: string | undefined): number | undefined {
  if (digits === undefined) return undefined;
  return Number(digits) + (digits.length === 2 ? 2000 : 0);
}
