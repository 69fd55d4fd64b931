import type { IsoDate } from '../../rota/calendar/dates.js';
import { InputError } from '../../rota/input-error.js';
import { quote } from '../../rota/text/names.js';
import { entriesUnder, findHeader, type Header, headerScore, ignoredColumns } from './columns.js';
import { delimitedBy, SPLITTERS, type Splitter } from './delimited.js';
import { readOutline } from './outline.js';
import { type Entry, filledCells, filledLines, type Row, type TextLine } from './rows.js';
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
  const text = unwrapped(original.replace(/\r{1,2}\n|\r/g, '\n'));
  const isCsv = /\.csv$/i.test(fileName);
  const split = splitterFor(text, isCsv);
  if (split) return layoutOfRows(split(text), today);
  return layoutOfLines(isCsv ? asLines(delimitedBy(',')(text), ',') : filledLines(text), today);
}

/** Without a code fence around it, or Excel's hint at the delimiter. Line breaks stay, for the lines' numbers. */
function unwrapped(text: string): string {
  const inside = text.replace(/^(\s*)```(?:(?:csv|tsv|md|markdown|text)(?=\n))?/, '$1');
  return inside === text ? text.replace(/^"?sep=."?(?=\n)/, '') : inside.trimEnd().replace(/```$/, '');
}

/** How to split the text into cells, unless it is a plain list. */
function splitterFor(text: string, isCsv: boolean): Splitter | undefined {
  const sample = text.trimStart().slice(0, SAMPLE.characters).split('\n', SAMPLE.lines).join('\n');
  const tried = SPLITTERS.map((split) => ({ split, rows: split(sample) }));
  const score = (rows: Row[]): number => headerScore(tableHeader(rows));
  const best = tried.reduce((a, b) => (score(b.rows) > score(a.rows) ? b : a));
  if (score(best.rows) > 0) return best.split;
  // In a typed list, a comma and a space are just part of a sentence.
  const isTyped = (rows: Row[]): boolean =>
    !isCsv && !/[\t|]/.test(sample) && rows.every(({ cells }) => !/^\S/.test(cells[1] ?? ''));
  return tried.find(({ rows }) => hasColumns(rows) && !isTyped(rows))?.split;
}

/** The first sheet with a header, since one before it may be a page of instructions. */
export function layoutOfSheets(sheets: Row[][], today: IsoDate): Layout {
  const filled = sheets.filter((rows) => rows.length > 0);
  return layoutOfRows(filled.find(tableHeader) ?? filled[0] ?? [], today);
}

function layoutOfRows(rows: Row[], today: IsoDate): Layout {
  const header = tableHeader(rows);
  if (header) return { kind: header.kind, entries: entriesUnder(header, rows), ignoredColumns: ignoredColumns(header) };
  if (!hasColumns(rows)) return layoutOfLines(asLines(rows, ' '), today);
  return { kind: 'chores', entries: namesAndSchedules(rows), ignoredColumns: [] };
}

/** The one table that needs no header. */
function namesAndSchedules(rows: Row[]): Entry[] {
  const filled = rows.map((row) => ({ ...row, cells: filledCells(row.cells) }));
  const first = filled.find(({ cells }) => cells.length > 1)?.cells ?? [];
  if (filled.some(({ cells }) => cells.length > 2) || isSchedule(first[0] ?? '') || !isSchedule(first[1] ?? '')) {
    throw new InputError(
      `I can't tell which column holds the names in ${quote(first.slice(0, 10).join(', '))}. ` +
        'Put a header above the list, such as “Chore, Schedule, People” or “Name, Weight, Cap”.',
    );
  }
  return filled.map(({ line, cells: [name, schedule = ''], problem }) => ({
    line,
    fields: { name, schedule },
    problem,
  }));
}

function layoutOfLines(lines: TextLine[], today: IsoDate): Layout {
  const bare = lines.slice(0, 3).filter(({ text }) => /^[\p{L} ]{1,60}$/u.test(text));
  const header = findHeader(bare.map(({ line, text }) => ({ line, cells: [text] })));
  const below = lines.filter(({ line }) => line > (header?.row.line ?? 0));
  return { kind: header?.kind ?? 'chores', entries: readOutline(below, today), ignoredColumns: [] };
}

function asLines(rows: Row[], separator: string): TextLine[] {
  return rows.map(({ line, cells }) => ({ line, text: filledCells(cells).join(separator) }));
}

/** One known word among others may be just a title, such as "Chores, week 3", unless the rows below have cells too. */
function tableHeader(rows: Row[]): Header | undefined {
  const header = findHeader(rows);
  if (!header || filledCells(header.row.cells).length < 2) return undefined;
  const below = rows.filter(({ line }) => line > header.row.line);
  const split = below.filter((row) => row.cells.length > 1 && !isBullet(row));
  return header.known > 1 || (split.length > below.length / 2 && !isBullet(header.row)) ? header : undefined;
}

function hasColumns(rows: Row[]): boolean {
  return rows.filter((row) => filledCells(row.cells).length > 1 && !isBullet(row)).length > rows.length / 2;
}

function isBullet({ cells }: Row): boolean {
  return /^\s*([-*+•]|\d+[.)])(\s|$)/.test(cells[0] ?? '');
}
