import Papa from 'papaparse';
import { checkRowCount, filledCells, filledLines, type Row, rowOf } from '../rows.js';
import { isRule, withoutBullet, withoutMarkup } from '../sections.js';

/** One way in which a text may be a table. */
export interface Splitter {
  name: string;
  label: string;
  split: (text: string) => Row[];
}

export const COMMAS: Splitter = { name: 'comma', label: 'Commas', split: delimitedBy(',') };
export const PAIRS: Splitter = { name: 'pair', label: 'A colon or dash, or a number at the end', split: pairedRows };

/** Between equals, the earlier is the likelier. */
export const SPLITTERS: Splitter[] = [
  { name: 'markdown', label: 'The bars of a Markdown table', split: markdownRows },
  { name: 'tab', label: 'Tabs', split: delimitedBy('\t') },
  { name: 'semicolon', label: 'Semicolons', split: delimitedBy(';') },
  COMMAS,
  { name: 'bar', label: 'Bars', split: delimitedBy('|') },
  { name: 'spaces', label: 'Two or more spaces', split: alignedRows },
];

const OPEN_QUOTE = 'A quotation mark here is never closed, or is in the middle of a cell. Remove it or double it.';

function delimitedBy(delimiter: string): Splitter['split'] {
  // People type a space after the delimiter, which would hide the opening quote of the next cell.
  const spaceBeforeQuote = new RegExp(`("[^"]*")|([${delimiter}]) +(?=")`, 'g');
  return (original) => {
    const text = original.replace(spaceBeforeQuote, '$1$2');
    const rows: Row[] = [];
    const add = (line: number, cells: string[], errors: unknown[]): void => {
      if (filledCells(cells).length === 0) return;
      checkRowCount(rows.push({ ...rowOf(line, cells), problem: errors.length > 0 ? OPEN_QUOTE : undefined }));
    };
    const format = { delimiter, newline: '\n' } as const;
    let [line, counted] = [1, 0];
    Papa.parse<string[]>(text, {
      ...format,
      step: ({ data: cells, errors, meta }) => {
        if (errors.length === 0) add(line, cells, errors);
        // A stray quotation mark swallows the lines after it, so each of those is read by itself.
        for (const swallowed of errors.length === 0 ? [] : filledLines(text.slice(counted, meta.cursor))) {
          const alone = Papa.parse<string[]>(swallowed.text, format);
          add(line + swallowed.line - 1, alone.data[0] ?? [], alone.errors);
        }
        for (; counted < meta.cursor; counted++) if (text[counted] === '\n') line++;
      },
    });
    return rows;
  };
}

function markdownRows(text: string): Row[] {
  if (!/^ {0,8}\||-- ?\| ?:?--/m.test(text)) return [];
  return filledLines(text).flatMap(({ line, text }) => {
    if (/^[\s|:+-]*$/.test(text) || isRule(text)) return [];
    if (!text.includes('|')) return { line, text, cells: [text], isOutside: true };
    const cells = text
      .trim()
      .replace(/^\|{1,2}|(?<!\\)\|{1,2}$/g, '')
      .split(/(?<!\\)\|/);
    return rowOf(
      line,
      cells.map((cell) => withoutMarkup(cell.replaceAll('\\|', '|').replace(/<br ?\/?>/gi, '\n'))),
    );
  });
}

/** "Ana 2", "4 Jan: Ana", "Ana - 50%" */
function pairedRows(text: string): Row[] {
  return filledLines(text).flatMap(({ line, text }) => {
    if (isRule(text)) return [];
    const item = withoutMarkup(withoutBullet(text));
    const pair = /^(.{1,80}?)(?::\s| [-–—=] |\s[(x×]?(?=[\d.,]{1,8} ?%?\)?$))(.+?)\)?$/.exec(item.slice(0, 500));
    return { line, text, cells: pair && item.length <= 500 ? pair.slice(1) : [item] };
  });
}

/** Columns lined up with spaces, which is what pasting can make of tabs. */
function alignedRows(text: string): Row[] {
  const rows = filledLines(text).flatMap(({ line, text }) =>
    isRule(text) ? [] : rowOf(line, text.trim().split(/\s{2,}/)),
  );
  const width = Math.max(...rows.map(({ cells }) => cells.length));
  const problem = 'A cell is missing, and spaces do not show which. Put “-” in it, or separate the cells with commas.';
  return rows.map((row) => (row.cells.length < width ? { ...row, problem } : row));
}
