import type { Comparison } from '../../rota/simulation/outcome.js';
import { FROM_FAIR_MEANING, MEMBER_HEADINGS, memberFigures, title, totals } from './figures.js';

const GAP = '  ';
const DIVIDER = '  |  ';

export function yearText(comparison: Comparison): string {
  const { team, fair, roundRobin } = comparison;
  // A control character in an id would break the row, or command the terminal.
  const names = ['', 'Person', ...team.members.map(({ id }) => id.replace(/\p{Cc}/gu, ' '))];
  const [fairRows, roundRobinRows] = [fair, roundRobin].map((outcome) =>
    aligned([MEMBER_HEADINGS, ...team.members.map(({ id }) => memberFigures(outcome, id))], 0),
  );
  const left = padded(['Fair Chores', ...(fairRows ?? [])]);
  const right = ['Round-robin', ...(roundRobinRows ?? [])];
  const people = padded(names).map((name, row) => [name, left[row], right[row]].join(DIVIDER));
  const summary = aligned([['', 'Fair Chores', 'Round-robin'], ...totals(comparison)], 1);
  return `${[title(comparison), people.join('\n'), summary.join('\n'), FROM_FAIR_MEANING].join('\n\n')}\n`;
}

function padded(cells: string[]): string[] {
  const width = Math.max(...cells.map((cell) => cell.length));
  return cells.map((cell) => cell.padEnd(width));
}

/** The first `labels` columns go to the left, and figures to the right. */
function aligned(rows: string[][], labels: number): string[] {
  const widths = (rows[0] ?? []).map((_, column) => Math.max(...rows.map((row) => row[column]?.length ?? 0)));
  const pad = (cell: string, column: number): string =>
    column < labels ? cell.padEnd(widths[column] ?? 0) : cell.padStart(widths[column] ?? 0);
  return rows.map((row) => row.map(pad).join(GAP));
}
