import { z } from 'zod';
import { checkReferences } from './check-references.js';
import { type Path, problemError, quote, suggestion, valueAt } from './problem-error.js';
import { weekProblemSchema } from './schema.js';
import type { WeekProblem } from './types.js';

const TYPE_NAMES: Record<string, string> = {
  array: 'a list',
  object: 'an object',
  string: 'text in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

/** Checks a problem from outside, such as parsed JSON. Throws a `RangeError` whose one line names place and cause. */
export function parseWeekProblem(value: unknown): WeekProblem {
  return parseProblemWith(weekProblemSchema, value);
}

/** The same, for a schema that extends `weekProblemSchema`. */
export function parseProblemWith<Problem extends WeekProblem>(schema: z.ZodType<Problem>, value: unknown): Problem {
  const result = schema.safeParse(withoutNulls(value));
  if (result.success) {
    checkReferences(result.data);
    return result.data;
  }
  const { issues } = result.error;
  // A misspelt key also makes the right one go missing; the misspelling is the cause.
  const issue = issues.find((each) => each.code === 'unrecognized_keys') ?? issues[0]!;
  throw problemError(value, issue.path, describe(issue, valueAt(value, issue.path), schema));
}

/** Programs often write `null` for a field that has no value. Goes no deeper than a member's own fields. */
function withoutNulls(value: unknown, depth = 3): unknown {
  if (typeof value !== 'object' || value === null || depth === 0) return value;
  if (Array.isArray(value)) return value.map((item) => withoutNulls(item, depth - 1));
  const fields = Object.entries(value).filter(([, field]) => field !== null);
  return Object.fromEntries(fields.map(([key, field]) => [key, withoutNulls(field, depth - 1)]));
}

function describe(issue: z.core.$ZodIssue, found: unknown, schema: z.ZodType): string {
  if (issue.code === 'unrecognized_keys') {
    const [key, known] = [issue.keys[0]!, keysAt(schema, issue.path)];
    return `has the unknown key ${quote(key)}${suggestion(key, known) || `. The keys are ${known.join(', ')}`}`;
  }
  if (found === undefined) return 'is missing';
  if (issue.code === 'invalid_type')
    return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}, not ${quote(found)}`;
  if (issue.code === 'invalid_value') return `must be ${issue.values.map(quote).join(' or ')}, not ${quote(found)}`;
  return found === '' || Array.isArray(found) ? issue.message : `${issue.message}, not ${quote(found)}`;
}

function keysAt(schema: z.core.$ZodType, path: Path): string[] {
  if (schema instanceof z.ZodOptional) return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodArray) return keysAt(schema.element, path.slice(1));
  if (!(schema instanceof z.ZodObject)) return [];
  return path.length === 0 ? Object.keys(schema.shape) : keysAt(schema.shape[String(path[0])], path.slice(1));
}
