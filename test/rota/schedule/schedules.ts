import fc from 'fast-check';
import { addDays, WEEKDAYS } from '../../../src/rota/calendar/dates.js';
import { parseSchedule } from '../../../src/rota/schedule/parse.js';

export const anyDate = fc.integer({ min: 0, max: 800 }).map((days) => addDays('2026-01-01', days));

const count = fc.integer({ min: 1, max: 13 });
const weekdays = fc.subarray([...WEEKDAYS], { minLength: 1 }).map((days) => days.join(', '));
const dayOfMonth = fc.oneof(
  fc.constant('any day'),
  fc.subarray(['1st', '2nd', '13th', '23rd', '29th', 'last day'], { minLength: 1 }).map((days) => days.join(', ')),
  fc
    .tuple(fc.subarray(['first', 'second', 'third', 'fourth', 'last'], { minLength: 1 }), fc.constantFrom(...WEEKDAYS))
    .map(([nths, weekday]) => `${nths.join(', ')} ${weekday}`),
);
const rhythm = fc.oneof(
  fc.constantFrom('daily', 'weekly', 'weekdays', 'fortnightly', 'monthly', 'quarterly', 'yearly'),
  count.map((days) => `every ${days} days`),
  fc.tuple(count, fc.oneof(weekdays, fc.constant('any day'))).map(([weeks, on]) => `every ${weeks} weeks on ${on}`),
  fc.tuple(count, dayOfMonth).map(([months, on]) => `every ${months} months on ${on}`),
  fc.tuple(dayOfMonth, fc.constantFrom('Feb', 'May', 'Dec')).map(([on, month]) => `yearly on ${on} of ${month}`),
);

export const anyScheduleText = fc.oneof(
  rhythm,
  rhythm,
  fc.tuple(rhythm, anyDate).map((parts) => parts.join(' from ')),
  anyDate,
);

export const anySchedule = fc.tuple(anyScheduleText, anyDate).map(([text, today]) => parseSchedule(text, today));
