import {
  addDays,
  type DateRange,
  datesIn,
  daysBetween,
  daysInMonth,
  type IsoDate,
  partsOf,
  type Weekday,
  weekdayOf,
  weekHolding,
} from '../calendar/dates.js';
import { type DayOfMonth, LAST, type Schedule } from './schedule.js';

/** A weekly any-day turn with no start belongs to the week that holds its Thursday, as in ISO 8601. */
const A_THURSDAY = '1970-01-01';

/**
 * The turns in a whole week, where null is a turn on any day. Even that is tied to one date underneath,
 * so however the calendar is cut into weeks, each turn is in exactly one.
 */
export function turnsIn(schedule: Schedule, week: DateRange): (IsoDate | null)[] {
  const dates = datesIn(week).filter((date) => fallsOn(schedule, date));
  return isAnyDay(schedule) ? dates.map(() => null) : dates;
}

/** The turns on or after `from`. An any-day turn has the first date of its week, which may be the week of `from`. */
export function nextTurns(
  schedule: Schedule,
  from: IsoDate,
  firstDay: Weekday,
  count: number,
): { date: IsoDate; anyDay: boolean }[] {
  const anyDay = isAnyDay(schedule);
  const dates = nextDates(schedule, anyDay ? weekHolding(from, firstDay).start : from, count);
  return dates.map((date) => ({ date: anyDay ? weekHolding(date, firstDay).start : date, anyDay }));
}

/** The dates that the next turns are tied to. */
export function nextDates(schedule: Schedule, from: IsoDate, count: number): IsoDate[] {
  if (schedule.kind === 'once') return schedule.date >= from ? [schedule.date].slice(0, count) : [];
  const dates: IsoDate[] = [];
  const first = schedule.start !== undefined && schedule.start > from ? schedule.start : from;
  for (let date = first; dates.length < count; date = addDays(date, 1)) {
    if (fallsOn(schedule, date)) dates.push(date);
    if (date === '9999-12-31') break;
  }
  return dates;
}

export function isAnyDay(schedule: Schedule): boolean {
  return ('on' in schedule ? schedule.on : schedule).kind === 'anyDay';
}

function fallsOn(schedule: Schedule, date: IsoDate): boolean {
  if (schedule.kind === 'once') return date === schedule.date;
  const start = schedule.start ?? A_THURSDAY;
  if (date < start) return false;
  switch (schedule.kind) {
    case 'daily':
      return true;
    case 'days':
      return daysBetween(start, date) % schedule.every === 0;
    case 'weeks':
      return schedule.weekdays.includes(weekdayOf(date)) && daysBetween(start, date) % (7 * schedule.every) < 7;
    case 'anyDay':
      return daysBetween(start, date) % (7 * schedule.every) === 0;
    case 'months':
      return (monthCount(date) - monthCount(start)) % schedule.every === 0 && isDayOfMonth(schedule.on, date);
    case 'yearly':
      return partsOf(date).month === schedule.month && isDayOfMonth(schedule.on, date);
  }
}

function monthCount(date: IsoDate): number {
  const { year, month } = partsOf(date);
  return year * 12 + month;
}

function isDayOfMonth(on: DayOfMonth, date: IsoDate): boolean {
  const { year, month, day } = partsOf(date);
  if (on.kind === 'anyDay') return day === 1;
  const lastDay = daysInMonth(year, month);
  if (on.kind === 'days') return on.days.some((wanted) => Math.min(wanted, lastDay) === day);
  const isNth = (nth: number): boolean => (nth === LAST ? day + 7 > lastDay : Math.ceil(day / 7) === nth);
  return weekdayOf(date) === on.weekday && on.nths.some(isNth);
}
