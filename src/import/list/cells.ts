import { InputError } from '../../rota/input-error.js';
import { LIMITS } from '../../rota/limits.js';
import { nameKey, quote, tidy } from '../../rota/text/names.js';
import { checkCellLength, type Entry, type Fields, type Problem } from './rows.js';

/**
 * Text that a spreadsheet would run as a formula. Export puts an apostrophe before it and import takes one away,
 * so text that already looks escaped gets one more.
 */
export const FORMULA = /^'*\s*[=+\-@]/;

const NOBODY = /^(none|nobody|nothing|any(one|body)|every(one|body)|tb[cd]|\?)$/i;

/** A cell's text. A lone dash is how people leave one empty. */
export function textOf(cell: string): string {
  if (/^[-–—]$/.test(cell)) return '';
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

export function isBlank(cell: string): boolean {
  return /^([-–—]|n\/a|null|)$/i.test(tidy(cell));
}

export function nameOf(cell: string, what = 'name'): string {
  const name = tidy(textOf(cell));
  if ([...name].length > LIMITS.nameLength) {
    throw new InputError(`The ${what} ${quote(name)} is too long: the limit is ${LIMITS.nameLength} characters.`);
  }
  return name;
}

export function isYes(cell: string, what: string): boolean {
  const key = nameKey(cell);
  if (/^(y|yes|true|1|x|✓|✔|paused|active)$/.test(key)) return true;
  if (/^(n|no|false|0)$/.test(key)) return false;
  throw new InputError(`${what} must be yes or no, not ${quote(cell)}.`);
}

/** Several names in one cell, between semicolons or commas. A name in quotation marks is kept whole. */
export function namesIn(cell: string, splitFurther = (name: string): string[] => [name]): string[] {
  const text = textOf(cell);
  if (isBlank(text) || NOBODY.test(text)) return [];
  const item = /[;\n]/.test(text) ? /"((?:[^"]|""){1,400})"|[^;\s][^;\n]*/g : /"((?:[^"]|""){1,400})"|[^,\s][^,]*/g;
  const names: string[] = [];
  for (const [whole, quoted] of text.matchAll(item)) {
    names.push(
      ...(quoted === undefined ? splitFurther(tidy(whole)) : [quoted.replaceAll('""', '"')]).map(tidy).filter(Boolean),
    );
    if (names.length > LIMITS.members)
      throw new InputError(`A cell can name at most ${LIMITS.members.toLocaleString('en')}.`);
  }
  return names;
}

/** The other way from `namesIn`. */
export function joinNames(names: string[]): string {
  const isPlain = (name: string): boolean =>
    /^[\p{L}\p{M}\d .'-]+$/u.test(name) && !/\b(and|or|all)\b/i.test(name) && !NOBODY.test(name) && !isBlank(name);
  return names.map((name) => (isPlain(name) ? name : `"${name.replaceAll('"', '""')}"`)).join('; ');
}

/** Reads each entry that can be read, and names the line of each that cannot or that repeats a name. */
export function readEntries<T>(
  entries: Entry[],
  read: (name: string, fields: Fields) => T,
): { rows: (T & { line: number })[]; problems: Problem[] } {
  const rows: (T & { line: number })[] = [];
  const problems: Problem[] = [];
  const firstLines = new Map<string, number>();
  for (const { line, fields, problem } of entries) {
    try {
      if (problem) throw new InputError(problem);
      Object.values(fields).forEach(checkCellLength);
      const name = nameOf(fields.name ?? '');
      if (name === '') throw new InputError('It has no name.');
      const first = firstLines.get(nameKey(name));
      if (first) throw new InputError(`${quote(name)} is already on line ${first}. Remove or rename one of them.`);
      firstLines.set(nameKey(name), line);
      rows.push({ line, ...read(name, fields) });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problems.push({ line, message: error.message });
    }
  }
  return { rows, problems };
}
