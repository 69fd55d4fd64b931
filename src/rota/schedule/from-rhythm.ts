import {
  addDays,
  datesIn,
  daysInMonth,
  type IsoDate,
  partsOf,
  WEEKDAYS,
  type Weekday,
  weekdayOf,
  weekHolding,
} from '../calendar/dates.js';
import { monthName } from '../calendar/format.js';
import { InputError } from '../input-error.js';
import { MONDAY_TO_FRIDAY } from './falls-on.js';
import { anyDayOfWeek, countedDays } from './month-days.js';
import type { Rhythm } from './rhythm.js';
import { type DayOfMonth, LONGEST, type Repeating } from './schedule.js';
import { A_LEAP_YEAR, onlyInMonths } from './seasons.js';
import type { StartNames } from './start.js';
import { nextDates } from './turns.js';

/** What a schedule counts from: its own start if it gives one, else today. */
export interface Origin {
  start?: IsoDate;
  startNames?: StartNames;
  today: IsoDate;
  firstDay: Weekday;
}

export const ONE_TURN_A_DAY = 'A chore has at most one turn a day. Add one chore for each time of day.';

export function scheduleFrom(rhythm: Rhythm, origin: Origin): Repeating {
  const { unit, every, days, months, flags } = rhythm;
  if (unit === undefined) {
    throw new InputError(
      'Say how often, such as “every 3 days” or “monthly on the 3rd”, or give one date, such as “3 Jan”.',
    );
  }
  if (every < 1 || every > (unit === 'year' ? LONGEST.month / 12 : LONGEST[unit])) {
    throw new InputError('The gap between turns must be from 1 day to 10 years.');
  }
  if (!isCountMet(rhythm)) {
    throw new InputError(unit === 'day' ? ONE_TURN_A_DAY : 'On which days? Name them, such as “Monday and Thursday”.');
  }
  if (flags.has('anyday') && days.some(({ what }) => what !== 'nthweek' && what !== 'weekholding')) {
    throw new InputError('Say “any day” or name the day, not both.');
  }
  const dayless = withoutDays(rhythm, origin);
  if (!dayless && (unit === 'month' || unit === 'year')) return byMonths(rhythm, origin);
  if (days.some(({ places }) => places.length > 0)) {
    throw new InputError('A day of the month needs a monthly schedule, such as “monthly on the 15th”.');
  }
  return { ...(dayless ?? byDaysOrWeeks(rhythm, origin)), ...onlyInMonths(months) };
}

/** Whether "twice a week" and the like come with that many days. */
export function isCountMet({ times, unit, days, months }: Rhythm): boolean {
  if (times === undefined) return true;
  if (unit === 'day') return times === 1;
  const named = days.reduce((count, { places }) => count + (places.length || 1), 0) || 1;
  return unit === 'year' && months.length === 0
    ? 12 % times === 0
    : times === named * (unit === 'year' ? months.length : 1);
}

function started<T extends Repeating>(schedule: T, start: IsoDate | undefined): T {
  return start === undefined ? schedule : { ...schedule, start };
}

/** The kinds that the calendar does not give days to. */
function withoutDays({ unit = 'day', every, days, flags }: Rhythm, { start, today }: Origin): Repeating | undefined {
  if (flags.has('afterdone')) {
    if (days.length > 0) throw new InputError('A chore that counts from when it was last done cannot name its day.');
    const gap = unit === 'year' ? { gap: 12 * every, unit: 'month' as const } : { gap: every, unit };
    return { kind: 'afterDone', ...gap, start: start ?? today };
  }
  // In "Mondays, as needed", the days are what counts.
  if (days.length > 0 || unit !== 'week' || every > 1) return undefined;
  if (flags.has('asneeded')) return started({ kind: 'ongoing', asNeeded: true }, start);
  return flags.has('ongoing') ? started({ kind: 'ongoing' }, start) : undefined;
}

function byDaysOrWeeks({ unit, every, days, flags }: Rhythm, origin: Origin): Repeating {
  const { start, startNames, today } = origin;
  const working = days.some(({ what }) => what === 'workday');
  if (working && days.length === 1 && every === 1) return started({ kind: 'workingDays' }, start);
  const weekdays = WEEKDAYS.filter(
    (weekday) => days.some(({ what }) => what === weekday) || (working && MONDAY_TO_FRIDAY.includes(weekday)),
  );
  if (weekdays.length > 0) {
    if (unit === 'week' || every === 1 || every % 7 === 0) {
      return onWeekdays(weekdays, unit === 'week' ? every : Math.ceil(every / 7), origin);
    }
    throw new InputError(`Every ${every} days does not keep to one weekday. Leave the day out, or count in weeks.`);
  }
  if (unit === 'day')
    return every === 1 ? started({ kind: 'daily' }, start) : { kind: 'days', every, start: start ?? today };
  if (start && startNames === 'its day' && !flags.has('anyday'))
    return { kind: 'weeks', every, weekdays: [weekdayOf(start)], start };
  return started({ kind: 'anyDay', every }, start ?? (every > 1 ? today : undefined));
}

function onWeekdays(weekdays: Weekday[], every: number, { start, today, firstDay }: Origin): Repeating {
  if (start || every === 1) return started({ kind: 'weeks', every, weekdays }, start);
  // Counting from the first named day of a week keeps "every other Monday and Thursday" in the same week.
  const named = datesIn(weekHolding(today, firstDay)).filter((date) => weekdays.includes(weekdayOf(date)));
  const first = addDays(named[0] as IsoDate, named.some((date) => date >= today) ? 0 : 7);
  return { kind: 'weeks', every, weekdays, start: first };
}

function byMonths(rhythm: Rhythm, { start, startNames, today }: Origin): Repeating {
  const months = monthsOf(rhythm);
  const on = dayOfMonth(rhythm, months.length === 0 && startNames !== 'no day' ? start : undefined);
  const every = rhythm.unit === 'year' ? (12 * rhythm.every) / (rhythm.times ?? 1) : rhythm.every;
  const [month, ...others] = months;
  if (month === undefined) {
    const monthly = { kind: 'months', every: 1, on } as const;
    if (every === 1) return started(monthly, start);
    const first = nextDates(monthly, start ?? today, 1)[0] as IsoDate;
    // Which day of its month a working day is depends on the rota.
    const isByRota = rhythm.days.some(({ what }) => what === 'workday');
    return { ...monthly, every, start: isByRota ? `${first.slice(0, 8)}01` : first };
  }
  // "Quarterly in January, April, July and October" says the same thing twice.
  if (rhythm.every > 1 && (rhythm.unit === 'year' || rhythm.every * months.length !== 12)) {
    throw new InputError(`To begin in ${monthName(month)}, end with a date, such as “from 1 ${monthName(month)}”.`);
  }
  if (others.length > 0) return started({ kind: 'inMonths', months, on }, start);
  const days = rhythm.days.flatMap(({ what, places }) => (what === 'day' ? places : []));
  const missing = days.find((day) => day > daysInMonth(A_LEAP_YEAR, month));
  if (missing) throw new InputError(`There is no ${missing} ${monthName(month)}.`);
  return started({ kind: 'yearly', month, on }, start);
}

/** The first days of a quarter or a year are in its first month, and the last days in its last. */
function monthsOf({ months, days, flags }: Rhythm): number[] {
  if (months.length > 0 || !(flags.has('ofquarter') || flags.has('ofyear'))) return months;
  const fromEnd = new Set(days.flatMap(({ places }) => places.map((place) => place < 0)));
  if (fromEnd.size > 1)
    throw new InputError('Name days at its start or at its end, and add another chore for the rest.');
  if (flags.has('ofyear')) return fromEnd.has(true) ? [12] : [1];
  return fromEnd.has(true) ? [3, 6, 9, 12] : [1, 4, 7, 10];
}

function dayOfMonth({ days, flags }: Rhythm, start: IsoDate | undefined): DayOfMonth {
  const [first] = days;
  if (!first) return start && !flags.has('anyday') ? { kind: 'days', days: [partsOf(start).day] } : { kind: 'anyDay' };
  if (days.some(({ what }) => what === 'nthweek' || what === 'weekholding')) {
    return anyDayOfWeek({ ...first, places: days.flatMap(({ places }) => (places.length > 0 ? places : 0)) });
  }
  // In "first Monday and Thursday", the Thursday is the first too.
  let shared: number[] = [];
  const placed = days.map(({ what, places }) => {
    if (places.length > 0) shared = places;
    if (shared.length === 0)
      throw new InputError('Say which of the month, such as “first Monday” or “last working day”.');
    return { what, places: shared };
  });
  const counted = countedDays(placed);
  return counted.length > 1 ? { kind: 'several', of: counted } : (counted[0] as DayOfMonth);
}
