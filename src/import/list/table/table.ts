import { InputError } from '../../../rota/input-error.js';
import { tidy } from '../../../rota/text/names.js';
import { isBlank, isNumber, isTimeOfDay, peopleIn, tickIn } from '../cells.js';
import { periodIn } from '../grid/periods.js';
import { isEmail } from '../name-index.js';
import type { ListReading } from '../reading.js';
import { filledCells, type Row } from '../rows.js';
import { hasBullet, isSchedule } from '../sections.js';
import { knownHeaders, type Label, labelOf } from './headers.js';

/** A header is looked for among this many rows, below any title. */
const HEADER_ROWS = 30;
/** A year of dates fits across. */
const MOST_COLUMNS = 400;
const CELLS_SAMPLED = 30;

/** What a cell looks like. A `date` may be a range or a week's number, and a `day` is a weekday or a month. */
export type Content = 'members' | 'date' | 'day' | 'time' | 'number' | 'tick' | 'schedule' | 'text';

export interface Column {
  at: number;
  title: string;
  label?: Label;
  /** What the title looks like, where it may be a date or a person. */
  titled?: Content;
  /** What most of its cells look like, unless all are blank. */
  holds?: Content;
  /** Its first cells that are not blank. */
  sample: string[];
}

export interface Table {
  columns: Column[];
  header?: Row;
  /** Every row but the header, those above it too. */
  rows: Row[];
}

export function tableOf(rows: Row[], reading: ListReading): Table {
  const likely = likelyHeader(rows, reading);
  const offered = rows.filter((row, at) => !row.isOutside && (at < 10 || row === likely));
  const options = new Map([
    ...offered.map(({ line, text }) => [String(line), `Line ${line}: ${tidy(text.slice(0, 60))}`] as const),
    ['none', 'There is none'],
  ]);
  const line = reading.decide('header', 'Which line is the header?', options, String(likely?.line ?? 'none'));
  const header = offered.find((row) => String(row.line) === line);
  const columns = columnsOf(header, rowsBelow(header, rows), reading);
  return { columns, header, rows: rows.filter((row) => row !== header) };
}

export function columnsOf(header: Row | undefined, body: Row[], reading: ListReading): Column[] {
  const width = header?.cells.length ?? Math.max(0, ...body.map(({ cells }) => cells.length));
  if ((header ? [header] : body).some(({ cells }) => filledCells(cells.slice(MOST_COLUMNS)).length > 0)) {
    throw new InputError(`A list can have at most ${MOST_COLUMNS} columns.`);
  }
  return Array.from({ length: Math.min(width, MOST_COLUMNS) }, (_, at) => {
    const title = tidy(header?.cells[at]?.slice(0, 500) ?? '');
    const sample: string[] = [];
    for (const { cells } of body) {
      const cell = cells[at]?.slice(0, 500).trim() ?? '';
      if (cell !== '' && !isBlank(cell) && sample.push(cell) === CELLS_SAMPLED) break;
    }
    const titled = title === '' ? undefined : contentOf(title, reading);
    return { at, title, label: labelOf(title), titled, holds: commonest(sample, reading), sample };
  });
}

function rowsBelow(header: Row | undefined, rows: Row[]): Row[] {
  return rows.filter(({ line, isOutside }) => !isOutside && line > (header?.line ?? 0));
}

function contentOf(cell: string, reading: ListReading): Content {
  if (isNumber(cell) && !/^(\d{5}|\d{8})$/.test(cell)) return 'number';
  if (tickIn(cell) !== undefined) return 'tick';
  if (isTimeOfDay(cell)) return 'time';
  if (isEmail(cell) || peopleIn(cell).some((name) => reading.members.has(name))) return 'members';
  const period = periodIn(cell);
  if (period) return 'weekday' in period || 'month' in period ? 'day' : 'date';
  return isSchedule(cell) ? 'schedule' : 'text';
}

/** Some of a rota's people may have left, so a third is enough for members. Anything else takes over half. */
function commonest(cells: string[], reading: ListReading): Content | undefined {
  const contents = cells.map((cell) => contentOf(cell, reading));
  const count = (...wanted: Content[]): number => contents.filter((content) => wanted.includes(content)).length;
  if (cells.length === 0) return undefined;
  if (3 * count('members') > cells.length) return 'members';
  if (2 * count('schedule', 'day') > cells.length && count('schedule') > 0) return 'schedule';
  return contents.find((content) => 2 * count(content) > cells.length) ?? 'text';
}

/** The row near the top that names the most columns, or else the first wide row, unless it is like those below. */
function likelyHeader(rows: Row[], reading: ListReading): Row | undefined {
  const named = bestNamed(rows);
  const first = firstWide(rows);
  if (!first || (named && (named === first || knownHeaders(named.cells) > 1))) return named;
  const below = columnsOf(undefined, rowsBelow(first, rows), reading);
  const contents = columnsOf(undefined, [first], reading).map(({ holds }) => holds);
  const isLikeBelow = (content: Content | undefined, at: number): boolean => {
    const holds = below.length > 0 ? below[at]?.holds : content;
    return (
      content !== undefined && content !== 'text' && (content === holds || (content === 'day' && holds === 'schedule'))
    );
  };
  return contents.some(isLikeBelow) ? undefined : first;
}

function wideRows(rows: Row[]): Row[] {
  return rows.filter(({ cells }) => filledCells(cells).length > 1).slice(0, HEADER_ROWS);
}

function firstWide(rows: Row[]): Row | undefined {
  const wide = wideRows(rows);
  const widths = wide.map(({ cells }) => filledCells(cells).length);
  const usual = widths.toSorted((a, b) => a - b)[widths.length >> 1] ?? 0;
  return wide.find((_, at) => 2 * (widths[at] ?? 0) > usual);
}

function bestNamed(rows: Row[]): Row | undefined {
  const scored = wideRows(rows).map((row) => ({ row, known: knownHeaders(row.cells) }));
  return scored.filter(({ known }) => known > 0).sort((a, b) => b.known - a.known)[0]?.row;
}

/** How surely the rows are a table with a header. One known word may be just a title, such as "Chores, week 3". */
export function headerScore(rows: Row[]): number {
  const header = bestNamed(rows);
  if (!header || startsWithBullet(header)) return 0;
  const known = knownHeaders(header.cells);
  const below = rowsBelow(header, rows);
  const split = below.filter((row) => row.cells.length > 1 && !startsWithBullet(row));
  return known > 1 || (header === firstWide(rows) && split.length > below.length / 2) ? known : 0;
}

export function hasColumns(rows: Row[]): boolean {
  const inside = rowsBelow(undefined, rows);
  return inside.filter((row) => filledCells(row.cells).length > 1 && !startsWithBullet(row)).length > inside.length / 2;
}

function startsWithBullet({ cells: [first = ''] }: Row): boolean {
  return hasBullet(first) && !/^\s*(\d+\.|[-–—])\s*$/.test(first);
}
