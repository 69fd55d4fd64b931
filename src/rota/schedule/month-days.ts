import { WEEKDAYS, type Weekday } from '../calendar/dates.js';
import { weekdayName } from '../calendar/format.js';
import { InputError } from '../input-error.js';
import { type DayOfMonth, LAST, MOST_WEEKDAYS_IN_A_MONTH, MOST_WORKING_DAYS_IN_A_MONTH } from './schedule.js';
import { isWeekday } from './wording.js';

const COUNTED = ['day', 'workday', 'nthweek', 'weekholding'] as const;

/** "The first and third Monday". With no places, it is every Monday. */
export interface NamedDays {
  what: Weekday | (typeof COUNTED)[number];
  places: number[];
}

/** Gives each number in standard wording to the word that it counts. Undefined if there is any other word. */
export function readNamedDays(words: string[]): NamedDays[] | undefined {
  const named: NamedDays[] = [];
  let places: number[] = [];
  for (const word of words) {
    const place = placeFrom(word);
    const what = isWeekday(word) ? word : COUNTED.find((counted) => counted === word);
    if (place !== undefined) places.push(place);
    else if (what === undefined || (places.length === 0 && what !== 'workday' && !isWeekday(what))) return undefined;
    else {
      named.push({ what, places });
      places = [];
    }
  }
  const last = named.at(-1);
  if (places.length === 0) return named;
  // "Sunday 2"
  if (last?.places.length === 0) return named.with(-1, { ...last, places });
  return [...named, { what: 'day', places }];
}

export function placeFrom(word: string): number | undefined {
  if (/^\d*last$/.test(word)) return LAST * (Number.parseInt(word, 10) || 1);
  return /^\d+(th)?$/.test(word) ? Number.parseInt(word, 10) : undefined;
}

export type CountedDays = Extract<DayOfMonth, { kind: 'days' | 'nth' | 'working' }>;

/** One entry for each thing counted, in a fixed order, so that the same days are always stored alike. */
export function countedDays(named: NamedDays[]): CountedDays[] {
  return (['day', 'workday', ...WEEKDAYS] as const).flatMap((what): CountedDays[] => {
    const places = named.flatMap((days) => (days.what === what ? days.places : []));
    if (places.length === 0) return [];
    if (what === 'day') {
      const days = places.map((day) => (day === LAST ? 31 : day));
      return [{ kind: 'days', days: inOrder(days, 31, 'A day of the month') }];
    }
    if (what === 'workday') {
      return [{ kind: 'working', nths: inOrder(places, MOST_WORKING_DAYS_IN_A_MONTH, 'A working day of the month') }];
    }
    const nths = inOrder(places, MOST_WEEKDAYS_IN_A_MONTH, `A ${weekdayName(what)}'s place in the month`);
    return [{ kind: 'nth', nths, weekday: what }];
  });
}

/** "The second week of the month" is the one that holds the 8th. */
export function anyDayOfWeek({ what, places }: NamedDays): DayOfMonth {
  const [place = 1] = places;
  const day = place === LAST ? 31 : what === 'nthweek' ? 7 * place - 6 : place;
  if (places.length > 1 || day < 1 || day > 31) {
    throw new InputError('Name one week of the month, such as “last week of the month”, or name the days.');
  }
  return day === 1 ? { kind: 'anyDay' } : { kind: 'anyDay', day };
}

function inOrder(places: number[], most: number, what: string): number[] {
  if (places.some((place) => place === 0 || Math.abs(place) > most)) {
    throw new InputError(`${what} must be from 1 to ${most}.`);
  }
  const rank = (place: number): number => (place < 0 ? 100 + place : place);
  return [...new Set(places)].sort((a, b) => rank(a) - rank(b));
}
