import { WEEKDAYS, type Weekday } from '../calendar/dates.js';
import { weekdayName } from '../calendar/format.js';
import { monthFrom } from '../calendar/words.js';
import { InputError } from '../input-error.js';
import { LAST } from './schedule.js';
import { standardWording } from './wording.js';

type Unit = 'day' | 'week' | 'month' | 'year';

/** What the words of a schedule say, before it is checked that they make sense together. */
export interface Rhythm {
  unit?: Unit;
  every: number;
  /** From "twice a week". */
  times?: number;
  weekdays: Weekday[];
  /** Days of the month, or which of its weekdays. */
  numbers: number[];
  month?: number;
  anyDay: boolean;
}

const FILLERS = new Set(['every', 'on', 'the', 'of', 'and', 'in', 'only', 'for', 'anyday', 'monthstart', 'ofmonth']);

const TWO_MEANINGS = new Map([
  ['biweekly', '“every 2 weeks” or twice a week, such as “Monday and Thursday”'],
  ['bimonthly', '“every 2 months” or twice a month, such as “monthly on the 1st and 15th”'],
  ['biannual', '“every 6 months” or “every 2 years”'],
  ['biannually', '“every 6 months” or “every 2 years”'],
]);

/** Undefined if the phrase has a word that belongs in no schedule. */
export function readRhythm(phrase: string): Rhythm | undefined {
  const wording = standardWording(phrase);
  const period = /\b(?:(\d+) times )?every (?:(\d+) )?(day|week|month|year)\b/.exec(wording);
  const [named = [], excepted, ...more] = wording
    .replace(period?.[0] ?? '', ' ')
    .split(/\bexcept\b/)
    .map((part) => part.split(' ').filter((word) => word !== '' && !FILLERS.has(word)));
  checkOneMeaning(wording, named);

  const months = named.flatMap((word) => monthFrom(word) ?? []);
  const numbers = named.flatMap((word) => numberFrom(word) ?? []);
  const weekdays = named.filter(isWeekday);
  if (months.length + numbers.length + weekdays.length < named.length || months.length > 1) return undefined;
  if (more.length > 0 || excepted?.length === 0 || excepted?.some((word) => !isWeekday(word))) return undefined;

  const unit = (period?.[3] as Unit | undefined) ?? impliedUnit(wording, weekdays, numbers, months);
  const base: readonly string[] = excepted && weekdays.length === 0 && unit === 'day' ? WEEKDAYS : weekdays;
  const kept = WEEKDAYS.filter((weekday) => base.includes(weekday) && !excepted?.includes(weekday));
  if ((excepted && kept.length === 0) || (unit === undefined && numbers.length === 0)) return undefined;
  return {
    unit,
    every: Number(period?.[2] ?? 1),
    times: period?.[1] === undefined ? undefined : Number(period[1]),
    weekdays: kept,
    numbers: [...new Set(numbers)],
    month: months[0],
    anyDay: /\b(anyday|monthstart)\b/.test(wording),
  };
}

function isWeekday(word: string): word is Weekday {
  return WEEKDAYS.includes(word as Weekday);
}

function numberFrom(word: string): number | undefined {
  if (word === 'last') return LAST;
  return /^\d+(th)?$/.test(word) ? Number.parseInt(word, 10) : undefined;
}

function impliedUnit(wording: string, weekdays: Weekday[], numbers: number[], months: number[]): Unit | undefined {
  if (months.length > 0) return wording.includes('every') ? 'year' : undefined;
  if (wording.includes('ofmonth')) return 'month';
  if (weekdays.length === 0) return wording === 'anyday' ? 'week' : undefined;
  if (numbers.length === 0) return 'week';
  return /\b(\d+th|last) [a-z]/.test(wording) ? 'month' : undefined;
}

function checkOneMeaning(wording: string, words: string[]): void {
  const [first = ''] = words;
  const readings = TWO_MEANINGS.get(first);
  if (readings && words.slice(1).every(isWeekday)) {
    throw new InputError(`“${first}” could mean ${readings}. Write the one you mean.`);
  }
  const nth = /^every ([2-4])(?:th)? (mon|tue|wed|thu|fri|sat|sun)$/.exec(wording);
  if (!nth) return;
  const day = weekdayName(nth[2] as Weekday);
  const monthly = `${['second', 'third', 'fourth'][Number(nth[1]) - 2]} ${day} of the month`;
  throw new InputError(`That could mean “every ${nth[1]} weeks on ${day}” or “${monthly}”. Write the one you mean.`);
}
