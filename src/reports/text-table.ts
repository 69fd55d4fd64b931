import stringWidth from 'string-width';

const GAP = '  ';
/** One very long cell does not push every other row's columns off the screen. */
const WIDEST_COLUMN = 80;

/** Rows as lines of equal width for a terminal. Columns from `firstFigure` on are aligned to the right. */
export function alignedLines(rows: string[][], firstFigure: number = Infinity): string[] {
  // A control character would break the row, or command the terminal.
  const cells = rows.map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, ' ')));
  const widths = (cells[0] ?? []).map((_, column) =>
    Math.min(WIDEST_COLUMN, Math.max(...cells.map((row) => stringWidth(row[column] ?? '')))),
  );
  const pad = (cell: string, column: number): string => {
    const spaces = ' '.repeat(Math.max(0, (widths[column] ?? 0) - stringWidth(cell)));
    return column < firstFigure ? cell + spaces : spaces + cell;
  };
  return cells.map((row) => row.map(pad).join(GAP));
}

export function textTable(rows: string[][]): string {
  return alignedLines(rows)
    .map((line) => line.trimEnd())
    .join('\n');
}
