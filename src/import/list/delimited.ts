import Papa from 'papaparse';
import { checkRowCount, filledCells, filledLines, type Row } from './rows.js';
import { sectionsOf } from './sections.js';

export type Splitter = (text: string) => Row[];

/** Every way that a text may be a table. The one that finds the best header is used. */
export const SPLITTERS: Splitter[] = [markdownRows, ...['\t', ';', ',', '|'].map(delimitedBy), alignedRows];

const OPEN_QUOTE = 'A quotation mark here is never closed, or is in the middle of a cell. Remove it or double it.';

export function delimitedBy(delimiter: string): Splitter {
  // People type a space after the delimiter, which would hide the opening quote of the next cell.
  const spaceBeforeQuote = new RegExp(`("[^"]*")|([${delimiter}]) +(?=")`, 'g');
  return (original) => {
    const text = original.replace(spaceBeforeQuote, '$1$2');
    const rows: Row[] = [];
    let [line, counted] = [1, 0];
    Papa.parse<string[]>(text, {
      delimiter,
      newline: '\n',
      step: ({ data: cells, errors, meta }) => {
        if (filledCells(cells).length > 0) {
          checkRowCount(rows.push({ line, cells, problem: errors.length > 0 ? OPEN_QUOTE : undefined }));
        }
        for (; counted < meta.cursor; counted++) if (text[counted] === '\n') line++;
      },
    });
    return rows;
  };
}

function markdownRows(text: string): Row[] {
  if (!/^ {0,8}\||-- ?\| ?:?--/m.test(text)) return [];
  const lines = filledLines(text);
  const isTableRow = (line: string): boolean => line.includes('|');
  const sections = sectionsOf(lines.map(({ text }) => ({ text, isItem: isTableRow(text) })));
  return lines.flatMap(({ line, text }, at) => {
    if (!isTableRow(text) || /^[\s|:+-]*$/.test(text)) return [];
    const cells = text
      .trim()
      .replace(/^\||(?<!\\)\|$/g, '')
      .split(/(?<!\\)\|/);
    return {
      line,
      cells: cells.map((cell) => cell.replaceAll('\\|', '|').replaceAll('**', '')),
      implied: sections[at],
    };
  });
}

/** Columns lined up with spaces, which is what pasting can make of tabs. */
function alignedRows(text: string): Row[] {
  const rows = filledLines(text).map(({ line, text }) => ({ line, cells: text.trim().split(/\s{2,}/) }));
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const problem = 'A cell is missing, and spaces do not show which. Put “-” in it, or separate the cells with commas.';
  return rows.map((row) => (row.cells.length < width ? { ...row, problem } : row));
}
