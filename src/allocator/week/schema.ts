import { z } from 'zod';
import { isWeight, MAX_COUNT, MAX_MALFARE, MAX_WEIGHT } from './numbers.js';

// The shapes alone, to be extended. What one part says about another is checked by `checkReferences`.

const name = z.string().min(1, 'must not be empty');

function whole(least: number, most: number): z.ZodNumber {
  const message = `must be a whole number from ${least} to ${most}`;
  return z.number().refine((value) => Number.isInteger(value) && value >= least && value <= most, message);
}

const count = whole(0, MAX_COUNT);

const weight = z
  .number()
  .positive({ error: 'must be more than 0', abort: true })
  .max(MAX_WEIGHT, { error: `must be at most ${MAX_WEIGHT}`, abort: true })
  .refine(isWeight, 'must have at most three decimals');

/** Not `z.record`, which drops the key "__proto__". */
function byName<Entry>(entrySchema: z.ZodType<Entry>): z.ZodType<Record<string, Entry>> {
  return z.custom<Record<string, Entry>>().superRefine((value, context) => {
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      context.addIssue({ code: 'invalid_type', expected: 'object', input: value });
      return;
    }
    for (const [key, entry] of Object.entries(value)) {
      const issues = entrySchema.safeParse(entry).error?.issues ?? [];
      for (const issue of issues) context.addIssue({ ...issue, path: [key, ...issue.path] });
    }
  });
}

const counts = byName(count);

const range = z
  .array(z.unknown())
  .length(2, 'must be two numbers, the least and the most, such as [1, 2]')
  .pipe(z.tuple([count, count]));

export const weekChoreSchema = z.strictObject({
  id: name,
  group: name.optional(),
  people: whole(1, MAX_COUNT).optional(),
  days: z.array(name).optional(),
  effort: z.number().nonnegative('must be 0 or more').optional(),
  peopleOn: counts.optional(),
  only: z.array(name).optional(),
  apart: name.optional(),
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
  cannotOn: byName(z.array(name)).optional(),
  range: range.optional(),
  recent: counts.optional(),
  held: z.array(z.strictObject({ chore: name, day: name.nullable().optional() })).optional(),
  maxLoad: count.optional(),
});

export const weekProblemSchema = z.strictObject({
  mode: z.enum(['willing', 'even']).optional(),
  malfare: whole(1, MAX_MALFARE).optional(),
  listsFirst: z.boolean().optional(),
  chores: z.array(weekChoreSchema),
  members: z.array(weekMemberSchema),
});
