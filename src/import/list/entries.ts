import { InputError } from '../../rota/input-error.js';
import { nameKey, quote } from '../../rota/text/names.js';
import { nameOf } from './cells.js';
import type { ListReading } from './reading.js';
import { checkCellLength, type Entry } from './rows.js';

/** Reads each entry that can be read, and reports each that cannot or that repeats a name. */
export function readEntries<Each extends Entry, Row>(
  entries: Each[],
  reading: ListReading,
  namesFor: (written: string, entry: Each, firstLine: number | undefined) => string[],
  read: (name: string, entry: Each) => Row,
): (Row & { line: number })[] {
  const firstLines = new Map<string, number>();
  return entries.flatMap((entry) => {
    const { line, fields, problem } = entry;
    const rows = reading.attempt(entry, () => {
      if (problem) throw problem instanceof InputError ? problem : new InputError(problem);
      Object.values(fields).forEach(checkCellLength);
      const written = nameOf(fields.name ?? '');
      if (written === '') throw new InputError('It has no name.');
      return namesFor(written, entry, firstLines.get(nameKey(written))).map((name) => {
        const first = firstLines.get(nameKey(name));
        if (first) throw new InputError(`${quote(name)} is already on line ${first}. Remove or rename one of them.`);
        firstLines.set(nameKey(name), line);
        return { line, ...read(name, entry) };
      });
    });
    if (rows?.length === 0) reading.skip(entry, 'You chose to leave it out.');
    for (const note of rows ? [] : (entry.noteLines ?? [])) reading.skip(note, `It is a note on line ${line}.`);
    return rows ?? [];
  });
}
