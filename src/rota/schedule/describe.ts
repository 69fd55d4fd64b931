import type { Weekday } from '../calendar/dates.js';
import { formatDateWithYear, monthName, weekdayName } from '../calendar/format.js';
import { listWords } from '../text/words.js';
import { type DayOfMonth, LAST, type Schedule } from './schedule.js';

const NTH_NAMES = { 1: 'first', 2: 'second', 3: 'third', 4: 'fourth', [LAST]: 'last' };

/** Plain English that `parseSchedule` reads back as the same schedule, on any day. */
export function describeSchedule(schedule: Schedule): string {
  const start = 'start' in schedule ? schedule.start : undefined;
  return describeRhythm(schedule) + (start ? `, from ${formatDateWithYear(start)}` : '');
}

function describeRhythm(schedule: Schedule): string {
  switch (schedule.kind) {
    case 'daily':
      return 'Every day';
    case 'days':
      return every(schedule.every, 'day');
    case 'weeks':
      return schedule.every === 1
        ? `Every ${describeWeekdays(schedule.weekdays, 'weekday')}`
        : `${every(schedule.every, 'week')} on ${describeWeekdays(schedule.weekdays, 'weekdays')}`;
    case 'anyDay':
      return `${schedule.every === 1 ? 'Once a week' : every(schedule.every, 'week')} on any day`;
    case 'months':
      return `${everyMonths(schedule.every)} on ${describeDay(schedule.on)}`;
    case 'yearly':
      return `Every year on ${describeDay(schedule.on)} of ${monthName(schedule.month)}`;
    case 'once':
      return `Once on ${formatDateWithYear(schedule.date)}`;
  }
}

function every(count: number, unit: string): string {
  return count === 1 ? `Every ${unit}` : `Every ${count} ${unit}s`;
}

function everyMonths(count: number): string {
  return count % 12 === 0 ? every(count / 12, 'year') : every(count, 'month');
}

function describeWeekdays(weekdays: Weekday[], mondayToFriday: string): string {
  return weekdays.join() === 'mon,tue,wed,thu,fri' ? mondayToFriday : listWords(weekdays.map(weekdayName));
}

function describeDay(on: DayOfMonth): string {
  if (on.kind === 'anyDay') return 'any day in the week of the 1st';
  if (on.kind === 'days') return `the ${listWords(on.days.map(ordinal))}`;
  return `the ${listWords(on.nths.map((nth) => NTH_NAMES[nth]))} ${weekdayName(on.weekday)}`;
}

function ordinal(day: number): string {
  if (day === 31) return 'last day';
  return `${day}${(day < 11 || day > 13 ? ['th', 'st', 'nd', 'rd'][day % 10] : undefined) ?? 'th'}`;
}
