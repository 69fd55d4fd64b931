import type { IsoDate } from '../../rota/calendar/dates.js';
import { InputError } from '../../rota/input-error.js';
import { quote } from '../../rota/names.js';
import { entriesUnder, findHeader, type Header, headerScore, ignoredColumns } from './columns.js';
import { delimitedBy, SPLITTERS } from './delimited.js';
import { readOutline } from './outline.js';
import { type Entry, filledCells, filledLines, type Row } from './rows.js';
import { isSchedule } from './sections.js';

/** A file's entries, once it is known how they are laid out. */
export interface Layout {
  kind: Header['kind'];
  entries: Entry[];
  ignoredColumns: string[];
}

/** Enough of a text to hold its header. */
const SAMPLE = { characters: 20_000, lines: 500 };

export function layoutOfText(original: string, fileName: string, today: IsoDate): Layout {
  // Excel's hint at the delimiter, and code fences, are emptied and not removed, so that lines keep their numbers.
  const text = original.replace(/\r{1,2}\n|\r/g, '\n').replace(/^"?sep=."?$|^```\w*$/gm, '');
  const sample = text.trimStart().slice(0, SAMPLE.characters).split('\n', SAMPLE.lines).join('\n');
  const tried = SPLITTERS.map((split) => ({ split, rows: split(sample) }));
  const best = tried
    .map(({ split, rows }) => ({ split, header: findHeader(rows) }))
    .reduce((a, b) => (headerScore(b.header) > headerScore(a.header) ? b : a));
  if (isTable(best.header)) return layoutOfRows(best.split(text), today);

  const isCsv = /\.csv$/i.test(fileName);
  // In a typed list, a comma and a space are just part of a sentence.
  const headless = tried.find(
    ({ rows }) =>
      hasColumns(rows) && (isCsv || rows.some(({ cells }) => /^\S/.test(cells[1] ?? '')) || /\t|\|/.test(sample)),
  );
  if (headless) return layoutOfRows(headless.split(text), today);
  if (!isCsv) return layoutOfLines(filledLines(text), today);
  return layoutOfLines(
    delimitedBy(',')(text).map(({ line, cells }) => ({ line, text: filledCells(cells).join(',') })),
    today,
  );
}

/** The sheet with the best header, since the first may be a page of instructions. */
export function layoutOfSheets(sheets: Row[][], today: IsoDate): Layout {
  const filled = sheets.filter((rows) => rows.length > 0);
  return layoutOfRows(filled.find((rows) => isTable(findHeader(rows))) ?? filled[0] ?? [], today);
}

function layoutOfRows(rows: Row[], today: IsoDate): Layout {
  const header = findHeader(rows);
  if (header && isTable(header))
    return { kind: header.kind, entries: entriesUnder(header, rows), ignoredColumns: ignoredColumns(header) };
  if (!hasColumns(rows))
    return layoutOfLines(
      rows.map(({ line, cells }) => ({ line, text: filledCells(cells).join(' ') })),
      today,
    );
  const [first = []] = rows.map(({ cells }) => filledCells(cells)).filter((cells) => cells.length > 1);
  if (rows.every(({ cells }) => filledCells(cells).length <= 2) && isSchedule(first[1] ?? '')) {
    const entries = rows.map(({ line, cells, problem }) => {
      const [name, schedule = ''] = filledCells(cells);
      return { line, fields: { name, schedule }, problem };
    });
    return { kind: 'chores', entries, ignoredColumns: [] };
  }
  throw new InputError(
    `I can't tell which column holds the names in ${quote(first.slice(0, 10).join(', '))}. ` +
      'Put a header above the list, such as “Chore, Schedule, People” or “Name, Weight, Cap”.',
  );
}

function layoutOfLines(lines: { line: number; text: string }[], today: IsoDate): Layout {
  const header = findHeader(lines.slice(0, 3).map(({ line, text }) => ({ line, cells: [text] })));
  const isBare = header !== undefined && /^[\p{L} ]+$/u.test(header.row.cells[0] ?? '');
  const entries = readOutline(
    lines.filter(({ line }) => !isBare || line > header.row.line),
    today,
  );
  return { kind: isBare ? header.kind : 'chores', entries, ignoredColumns: [] };
}

function isTable(header: Header | undefined): boolean {
  return header !== undefined && filledCells(header.row.cells).length > 1;
}

function hasColumns(rows: Row[]): boolean {
  const split = rows.filter(
    ({ cells }) => filledCells(cells).length > 1 && !/^\s*([-*+•]|\d+[.)])(\s|$)/.test(cells[0] ?? ''),
  );
  return split.length > rows.length / 2;
}
