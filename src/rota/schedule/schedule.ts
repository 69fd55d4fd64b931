import { z } from 'zod';
import { isIsoDate, WEEKDAYS } from '../calendar/dates.js';

/** The longest gap between turns, about ten years in each unit. */
export const LONGEST = { day: 3660, week: 520, month: 120 } as const;

/** In `nths`, the last such weekday of the month. */
export const LAST = -1;

const date = z.string().refine(isIsoDate, 'Expected a date such as 2026-12-28');
const weekday = z.enum(WEEKDAYS);
const every = (most: number): z.ZodNumber => z.number().int().min(1).max(most);
/** No turn comes before it, and `every` counts from it. */
const start = date.optional();

const dayOfMonth = z.discriminatedUnion('kind', [
  // Any day of the week that holds the 1st.
  z.object({ kind: z.literal('anyDay') }),
  // In a month too short for it, a day falls on the last.
  z.object({ kind: z.literal('days'), days: z.array(every(31)).min(1) }),
  z.object({ kind: z.literal('nth'), nths: z.array(z.literal([1, 2, 3, 4, LAST])).min(1), weekday }),
]);

/** Stored as JSON for ever: add kinds, but never change what one means. */
export const scheduleSchema = z
  .discriminatedUnion('kind', [
    z.object({ kind: z.literal('daily'), start }),
    z.object({ kind: z.literal('days'), every: every(LONGEST.day), start: date }),
    // The named days among the seven from `start`, and again `every` weeks later.
    z.object({ kind: z.literal('weeks'), every: every(LONGEST.week), weekdays: z.array(weekday).min(1), start }),
    // Any day of the week that holds `start`, and again `every` weeks later.
    z.object({ kind: z.literal('anyDay'), every: every(LONGEST.week), start }),
    z.object({ kind: z.literal('months'), every: every(LONGEST.month), on: dayOfMonth, start }),
    z.object({ kind: z.literal('yearly'), month: every(12), on: dayOfMonth, start }),
    z.object({ kind: z.literal('once'), date }),
  ])
  .refine(
    (schedule) => !('every' in schedule) || schedule.every === 1 || schedule.start !== undefined,
    'A schedule that skips weeks or months needs a start',
  );

export type Schedule = z.infer<typeof scheduleSchema>;
export type DayOfMonth = z.infer<typeof dayOfMonth>;
