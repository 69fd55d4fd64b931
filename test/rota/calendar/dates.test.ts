import fc from 'fast-check';
import { Temporal } from 'temporal-polyfill';
import { expect, test } from 'vitest';
import {
  addDays,
  addMonths,
  datesIn,
  daysBetween,
  inRange,
  isIsoDate,
  WEEKDAYS,
  weekdayOf,
  weekHolding,
} from '../../../src/rota/calendar/dates.js';
import { formatDate, formatDateWithYear, formatRange, formatWeekdays } from '../../../src/rota/calendar/format.js';

test('date arithmetic agrees with Temporal', () => {
  const offset = fc.integer({ min: -15_000, max: 15_000 });
  fc.assert(
    fc.property(offset, offset, fc.constantFrom(...WEEKDAYS), (from, days, firstDay) => {
      const reference = Temporal.PlainDate.from('2026-12-28').add({ days: from });
      const date = reference.toString();
      expect(addDays(date, days)).toBe(reference.add({ days }).toString());
      expect(addMonths(date, days % 40)).toBe(reference.add({ months: days % 40 }).toString());
      expect(daysBetween(date, addDays(date, days))).toBe(days);
      expect(weekdayOf(date)).toBe(WEEKDAYS[reference.dayOfWeek - 1]);
      const week = weekHolding(date, firstDay);
      expect([weekdayOf(week.start), datesIn(week).length, inRange(date, week)]).toEqual([firstDay, 7, true]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('only real dates are ISO dates', () => {
  expect(['2028-02-29', '2027-02-29', '2026-13-01', '2026-1-1', '0001-01-01', ''].filter(isIsoDate)).toEqual([
    '2028-02-29',
  ]);
});

test('dates are shown with their weekday', () => {
  expect(formatDate('2026-12-28')).toBe('Mon 28 Dec');
  expect(formatDateWithYear('2027-01-03')).toBe('Sun 3 Jan 2027');
  expect(formatRange({ start: '2026-12-28', end: '2027-01-03' })).toBe('Mon 28 Dec to Sun 3 Jan');
  expect(formatRange({ start: '2026-12-28', end: '2026-12-28' })).toBe('Mon 28 Dec');
});

test('three or more weekdays in a row are shown as a run', () => {
  expect(formatWeekdays(WEEKDAYS.slice(0, 5))).toBe('Mon–Fri');
  expect(formatWeekdays(['thu', 'mon'])).toBe('Mon, Thu');
  expect(formatWeekdays(['mon', 'tue', 'wed', 'sat', 'sun'])).toBe('Mon–Wed, Sat, Sun');
});
