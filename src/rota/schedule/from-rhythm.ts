import {
  addDays,
  datesIn,
  daysInMonth,
  type IsoDate,
  partsOf,
  type Weekday,
  weekdayOf,
  weekHolding,
} from '../calendar/dates.js';
import { monthName, weekdayName } from '../calendar/format.js';
import { InputError } from '../input-error.js';
import type { Rhythm } from './rhythm.js';
import { type DayOfMonth, LAST, LONGEST, type Schedule } from './schedule.js';
import { nextDates } from './turns.js';

/** What a schedule counts from: its own start if it gives one, else today. */
export interface Origin {
  start?: IsoDate;
  today: IsoDate;
  firstDay: Weekday;
}

const A_LEAP_YEAR = 2000;

export function scheduleFrom(rhythm: Rhythm, origin: Origin): Schedule {
  const { unit, every, weekdays, numbers, month } = rhythm;
  if (unit === undefined) {
    throw new InputError(
      'Say how often, such as “every 3 days” or “monthly on the 3rd”, or give one date, such as “3 Jan”.',
    );
  }
  if (every < 1 || every > (unit === 'year' ? LONGEST.month / 12 : LONGEST[unit])) {
    throw new InputError('The gap between turns must be from 1 day to 10 years.');
  }
  checkTimes(rhythm);
  if (rhythm.anyDay && weekdays.length + numbers.length > 0)
    throw new InputError('Say “any day” or name the day, not both.');
  if (month !== undefined && (unit !== 'year' || every > 1)) {
    throw new InputError(`To begin in ${monthName(month)}, end with a date, such as “from 1 ${monthName(month)}”.`);
  }
  if (unit === 'month' || unit === 'year') return byMonths(rhythm, origin);
  if (numbers.length > 0)
    throw new InputError('A day of the month needs a monthly schedule, such as “monthly on the 15th”.');
  if (unit === 'week') return byWeeks(rhythm, origin);
  if (weekdays.length === 0) {
    return every === 1
      ? started({ kind: 'daily' }, origin.start)
      : { kind: 'days', every, start: origin.start ?? origin.today };
  }
  if (every === 1 || every % 7 === 0) return byWeeks({ ...rhythm, every: Math.ceil(every / 7) }, origin);
  throw new InputError(`Every ${every} days does not keep to one weekday. Leave the day out, or count in weeks.`);
}

function started<T extends Schedule>(schedule: T, start: IsoDate | undefined): T {
  return start === undefined ? schedule : { ...schedule, start };
}

function checkTimes({ times, unit, weekdays, numbers }: Rhythm): void {
  const named = unit === 'day' ? 1 : numbers.length || weekdays.length || 1;
  if (times === undefined || times === named) return;
  const advice = {
    day: 'A chore has at most one turn a day. Add one chore for each time of day.',
    week: 'On which days? Name them, such as “Monday and Thursday”.',
    month: 'On which days? Name them, such as “monthly on the 1st and 15th”, or say “every 2 weeks”.',
    year: 'Give the gap instead, such as “every 6 months”.',
  };
  throw new InputError(advice[unit ?? 'week']);
}

function byWeeks({ every, weekdays, anyDay }: Rhythm, { start, today, firstDay }: Origin): Schedule {
  if (weekdays.length === 0) {
    if (start && !anyDay) return { kind: 'weeks', every, weekdays: [weekdayOf(start)], start };
    return started({ kind: 'anyDay', every }, start ?? (every > 1 ? today : undefined));
  }
  if (start || every === 1) return started({ kind: 'weeks', every, weekdays }, start);
  // Counting from the first named day of a week keeps "every other Monday and Thursday" in the same week.
  const named = datesIn(weekHolding(today, firstDay)).filter((date) => weekdays.includes(weekdayOf(date)));
  return {
    kind: 'weeks',
    every,
    weekdays,
    start: addDays(named[0] as IsoDate, named.some((date) => date >= today) ? 0 : 7),
  };
}

function byMonths(rhythm: Rhythm, { start, today }: Origin): Schedule {
  const { month } = rhythm;
  const on = dayOfMonth(rhythm, month === undefined ? start : undefined);
  if (month !== undefined) {
    const missing = rhythm.weekdays.length === 0 && rhythm.numbers.find((day) => day > daysInMonth(A_LEAP_YEAR, month));
    if (missing) throw new InputError(`There is no ${missing} ${monthName(month)}.`);
    return started({ kind: 'yearly', month, on }, start);
  }
  const every = rhythm.every * (rhythm.unit === 'year' ? 12 : 1);
  const monthly = { kind: 'months', every: 1, on } as const;
  return every === 1 ? started(monthly, start) : { ...monthly, every, start: nextDates(monthly, start ?? today, 1)[0] };
}

function dayOfMonth({ weekdays, numbers, anyDay }: Rhythm, start: IsoDate | undefined): DayOfMonth {
  const [weekday] = weekdays;
  if (weekday === undefined) {
    if (numbers.length === 0)
      return start && !anyDay ? { kind: 'days', days: [partsOf(start).day] } : { kind: 'anyDay' };
    const days = [...new Set(numbers.map((day) => (day === LAST ? 31 : day)))].sort((a, b) => a - b);
    if (days.some((day) => day < 1 || day > 31)) throw new InputError('A day of the month must be from 1 to 31.');
    return { kind: 'days', days };
  }
  if (weekdays.length > 1)
    throw new InputError('A monthly chore can name one weekday. Add another chore for each other one.');
  const nths = ([1, 2, 3, 4, LAST] as const).filter((nth) => numbers.includes(nth));
  if (nths.length > 0 && nths.length === numbers.length) return { kind: 'nth', nths, weekday };
  throw new InputError(`Which ${weekdayName(weekday)} of the month: the first, second, third, fourth or last?`);
}
