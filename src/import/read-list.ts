import type { IsoDate, Weekday } from '../rota/calendar/dates.js';
import { InputError } from '../rota/input-error.js';
import { checkCount } from '../rota/limits.js';
import { readEntries } from './list/cells.js';
import { type ChoreRow, readChore } from './list/chore-row.js';
import { withDatesSettled } from './list/date-order.js';
import { type Layout, layoutOfSheets, layoutOfText } from './list/layout.js';
import { type PersonRow, readPerson } from './list/person-row.js';
import type { Problem } from './list/rows.js';
import { checkFileSize, decodeText } from './text-file.js';

interface List<Kind, Row> {
  kind: Kind;
  rows: Row[];
  /** The rows that could not be read. None of them is in `rows`. */
  problems: Problem[];
  ignoredColumns: string[];
}

export type ChoreList = List<'chores', ChoreRow>;
export type PeopleList = List<'people', PersonRow>;
export type ListSource = { bytes: Uint8Array; fileName?: string } | { text: string };

/** Reads a table or a list of chores or of people. It throws only if nothing in it can be read. */
export async function readList(
  source: ListSource,
  today: IsoDate,
  firstDay: Weekday = 'mon',
): Promise<ChoreList | PeopleList> {
  const { kind, entries, ignoredColumns } = await layoutOf(source, today);
  if (entries.length === 0) throw new InputError(`There are no ${kind} in that list.`);
  checkCount(kind === 'people' ? 'members' : 'chores', entries.length);
  if (kind === 'people') return { kind, ...readEntries(entries, readPerson), ignoredColumns };
  return {
    kind,
    ...readEntries(withDatesSettled(entries), (name, fields) => readChore(name, fields, today, firstDay)),
    ignoredColumns,
  };
}

async function layoutOf(source: ListSource, today: IsoDate): Promise<Layout> {
  if ('text' in source) {
    checkFileSize(Buffer.byteLength(source.text), 'The list');
    return layoutOfText(source.text.replace(/^\uFEFF/, ''), '', today);
  }
  const { bytes, fileName = '' } = source;
  checkFileSize(bytes.length);
  const signature = Buffer.from(bytes.subarray(0, 4)).toString('hex');
  if (signature === '504b0304') {
    const { readSheets } = await import('./list/xlsx.js');
    return layoutOfSheets(await readSheets(bytes), today);
  }
  if (signature === 'd0cf11e0') {
    throw new InputError(
      'That is an old Office file, or has a password. Save it as .xlsx with no password, or as CSV.',
    );
  }
  // DOS programs end a file with Ctrl-Z.
  const text = decodeText(bytes).replace(/\cZ\s{0,2}$/, '');
  if (/[\0-\b]/.test(text) || /^\s*(%PDF|\{\\rtf|<[?!]|<html|(\[\s*)?\{\s*")/i.test(text.slice(0, 200))) {
    throw new InputError('I can read CSV, Excel (.xlsx), Markdown and plain text, and that file is none of them.');
  }
  return layoutOfText(text, fileName, today);
}
