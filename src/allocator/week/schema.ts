import { z } from 'zod';
import { isWeight, MAX_COUNT, MAX_MALFARE, MAX_WEIGHT } from './numbers.js';

// The shapes alone, to be extended. What one part says about another is checked by `checkWeekProblem`.

const name = z.string().min(1, 'must not be empty');

function wholeMessage(least: number, most: number): string {
  return `must be a whole number from ${least} to ${most}`;
}

function whole(least: number, most: number): z.ZodNumber {
  const message = wholeMessage(least, most);
  return z.number().refine((value) => Number.isInteger(value) && value >= least && value <= most, message);
}

const count = whole(0, MAX_COUNT);

const weight = z
  .number()
  .positive({ error: 'must be more than 0', abort: true })
  .max(MAX_WEIGHT, { error: `must be at most ${MAX_WEIGHT}`, abort: true })
  .refine(isWeight, 'must have at most three decimals');

/** Not `z.record`, which drops the key "__proto__". */
const counts = z.custom<Record<string, number>>().superRefine((value, context) => {
  if (typeof value !== 'object' || value === null || Array.isArray(value)) {
    context.addIssue({ code: 'invalid_type', expected: 'object', input: value });
    return;
  }
  for (const [key, entry] of Object.entries(value)) {
    if (count.safeParse(entry).success) continue;
    context.addIssue({ code: 'custom', path: [key], message: wholeMessage(0, MAX_COUNT) });
  }
});

export const weekChoreSchema = z.strictObject({
  id: name,
  group: name.optional(),
  people: whole(1, MAX_COUNT).optional(),
  days: z.array(name).optional(),
  effort: z.number().positive('must be more than 0').optional(),
  peopleOn: counts.optional(),
  only: z.array(name).optional(),
});

export const weekMemberSchema = z.strictObject({
  id: name,
  weight: weight.optional(),
  share: weight.optional(),
  accepts: z.array(name).optional(),
  cap: count.optional(),
  groupCaps: counts.optional(),
  cannot: z.array(name).optional(),
  away: z.array(name).optional(),
  recent: counts.optional(),
  held: z.array(z.strictObject({ chore: name, day: name.nullable().optional() })).optional(),
  maxLoad: count.optional(),
});

export const weekProblemSchema = z.strictObject({
  mode: z.enum(['willing', 'even']).optional(),
  malfare: whole(1, MAX_MALFARE).optional(),
  chores: z.array(weekChoreSchema),
  members: z.array(weekMemberSchema),
});
