import { closest, distance } from 'fastest-levenshtein';

export type Path = readonly PropertyKey[];

/** One line such as `members[2].weight (id "ana"): must be more than 0.` */
export function problemError(root: unknown, path: Path, cause: string): RangeError {
  const steps = path.map((key) => (typeof key === 'string' && /^\w{1,60}$/.test(key) ? `.${key}` : `[${quote(key)}]`));
  const id = path.length > 1 && path[2] !== 'id' ? valueAt(root, [...path.slice(0, 2), 'id']) : undefined;
  const place = steps.join('').replace(/^\./, '') || 'The problem';
  return new RangeError(
    `${place}${typeof id === 'string' ? ` (id ${quote(id)})` : ''}: ${cause.replace(/\b$|["\]]$/, '$&.')}`,
  );
}

export function valueAt(root: unknown, path: Path): unknown {
  return path.reduce((value: unknown, key) => (value as Record<PropertyKey, unknown> | undefined)?.[key], root);
}

export function quote(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
}

/** `. Did you mean "bins"?`, or nothing if no choice is close. */
export function suggestion(typed: string, choices: Iterable<string>): string {
  const byLowerCase = new Map([...choices].map((choice) => [choice.toLowerCase(), choice]));
  if (byLowerCase.size === 0 || typed.length > 200) return '';
  const nearest = closest(typed.toLowerCase(), [...byLowerCase.keys()]);
  const close = distance(typed.toLowerCase(), nearest) <= Math.min(2, typed.length / 2);
  return close ? `. Did you mean ${quote(byLowerCase.get(nearest))}?` : '';
}
