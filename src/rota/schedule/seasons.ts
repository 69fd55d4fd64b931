import { daysInMonth } from '../calendar/dates.js';
import { monthName } from '../calendar/format.js';
import { monthFrom } from '../calendar/words.js';
import { readWrittenDate } from '../calendar/written-date.js';
import { InputError } from '../input-error.js';
import type { Repeating, Season } from './schedule.js';

export const A_LEAP_YEAR = 2000;
const MONTHS = Array.from({ length: 12 }, (_, at) => at + 1);

/** From two plain phrases such as "april", "mid april" or "15 oct". Undefined if either is anything else. */
export function readSeason(first: string, last: string): Season | undefined {
  const [from, to] = [dayOfYear(first, 'first'), dayOfYear(last, 'last')];
  return from && to ? { from, to } : undefined;
}

function dayOfYear(phrase: string, end: 'first' | 'last'): string | undefined {
  const [, edge, name = ''] = /^(?:the )?(?:(mid|end|start|beginning)(?: of |[- ]))?([a-z]+)$/.exec(phrase) ?? [];
  const named = monthFrom(name);
  if (named) {
    const isLast = edge === 'end' || (edge === undefined && end === 'last');
    return monthAndDay(named, edge === 'mid' ? 15 : isLast ? daysInMonth(A_LEAP_YEAR, named) : 1);
  }
  const { month, day = 0, year, weekday, order } = readWrittenDate(phrase) ?? {};
  if (month === undefined || year !== undefined || weekday !== undefined || order !== undefined) return undefined;
  if (month < 1 || month > 12) return undefined;
  if (day < 1 || day > daysInMonth(A_LEAP_YEAR, month)) throw new InputError(`There is no ${day} ${monthName(month)}.`);
  return monthAndDay(month, day);
}

function monthAndDay(month: number, day: number): string {
  return [month, day].map((part) => String(part).padStart(2, '0')).join('-');
}

function wholeMonths(first: number, last: number): Season {
  return { from: monthAndDay(first, 1), to: monthAndDay(last, daysInMonth(A_LEAP_YEAR, last)) };
}

/** Months in a row are a season. Otherwise the gaps between them are exceptions. */
export function onlyInMonths(months: number[]): Pick<Repeating, 'season' | 'except'> {
  const [season, ...others] = runsOf(months);
  if (!season) return {};
  if (others.length === 0) return { season };
  const gaps = runsOf(MONTHS.filter((month) => !months.includes(month)));
  return { except: gaps.map((gap) => ({ kind: 'season', ...gap })) };
}

function runsOf(months: number[]): Season[] {
  const after = (month: number): number => (month % 12) + 1;
  const firsts = months.filter((month) => !months.some((other) => after(other) === month));
  return firsts.map((first) => {
    let last = first;
    while (months.includes(after(last))) last = after(last);
    return wholeMonths(first, last);
  });
}
