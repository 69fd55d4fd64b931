import { LIMITS } from '../../rota/limits.js';
import { parseWeight, parseWholeNumber } from '../../rota/text/numbers.js';
import { isBlank, namesIn } from './cells.js';
import type { Fields } from './rows.js';

/** Only what the file has a column for. A blank cell is that field's default. */
export interface PersonRow {
  line: number;
  name: string;
  weight?: number;
  /** Null: their fair share. */
  cap?: number | null;
  happy?: string[];
  cannot?: string[];
}

export function readPerson(name: string, { weight, cap, happy, cannot }: Fields): Omit<PersonRow, 'line'> {
  const person: Omit<PersonRow, 'line'> = { name: name.replace(/^@ ?(?=.)/, '') };
  if (weight !== undefined) person.weight = isBlank(weight) ? 1 : parseWeight(weight);
  if (cap !== undefined)
    person.cap = isBlank(cap) || /^fair share$/i.test(cap) ? null : parseWholeNumber(cap, 'The cap', 0, LIMITS.seats);
  if (happy !== undefined) person.happy = namesIn(happy);
  if (cannot !== undefined) person.cannot = namesIn(cannot);
  return person;
}
