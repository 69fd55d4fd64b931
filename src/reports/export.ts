import Papa from 'papaparse';
import { FORMULA, joinNames } from '../import/list/cells.js';
import type { ChoreDetails } from '../rota/chore.js';
import { describeSchedule } from '../rota/schedule/describe.js';

type Cell = string | number | null;

const CHORE_HEADER = [
  'Chore',
  'Group',
  'Schedule',
  'People',
  'Effort',
  'Who may do it',
  'Weeks with one person',
  'Paused',
  'User group',
  'Notes',
];

/** CSV in which no text is run as a formula. Without the byte-order mark, Excel would misread accents. */
export function toCsv(header: readonly string[], rows: readonly (readonly Cell[])[]): string {
  const quotes = (cell: unknown): boolean => typeof cell === 'string' && /[;\t|]/.test(cell);
  return `\uFEFF${Papa.unparse([header, ...rows], { escapeFormulae: FORMULA, quotes, newline: '\r\n' })}\r\n`;
}

/** A list that `readList` reads back as the same chores. */
export function choresCsv(chores: readonly (ChoreDetails & { who: string[] })[]): string {
  const rows = chores.map((chore) => [
    chore.name,
    chore.group,
    describeSchedule(chore.schedule),
    chore.people,
    chore.effort,
    joinNames(chore.who),
    chore.stayWeeks || null,
    chore.paused ? 'yes' : 'no',
    chore.userGroup,
    chore.notes,
  ]);
  return toCsv(CHORE_HEADER, rows);
}
