import type { ChoreList, ImportedList, LeftOut, PeopleList } from '../rota/imported-list.js';
import { InputError } from '../rota/input-error.js';
import { refuseOtherKinds } from './file-kind.js';
import { isBlank } from './list/cells.js';
import { choreEntry, readChores } from './list/chores/chores.js';
import { choresOnLine } from './list/chores/chores-on-line.js';
import { readOutline } from './list/chores/outline.js';
import { readGrid } from './list/grid/grid.js';
import { periodIn } from './list/grid/periods.js';
import { type Layout, layoutOfSheets, layoutOfText } from './list/layout.js';
import { readPeople } from './list/people/people.js';
import { type ListContext, ListReading } from './list/reading.js';
import { type Entry, type Row, rowOf, type TextLine } from './list/rows.js';
import { areMembers, isRule, looksLikeHeading, meaningOf, withoutBullet, withoutMarkup } from './list/sections.js';
import { unstruckRows } from './list/struck-out.js';
import { type BodyRow, bodyOf } from './list/table/body.js';
import { labelOf } from './list/table/headers.js';
import { KINDS, type Kind, likelyKind } from './list/table/kinds.js';
import { tableOf } from './list/table/table.js';
import { checkFileSize, decodeText } from './text-file.js';

export type ListSource = { bytes: Uint8Array; fileName?: string } | { text: string };
type Contents = Pick<ChoreList, 'kind' | 'rows' | 'turns'> | Pick<PeopleList, 'kind' | 'rows'>;

const WHAT_KIND = 'What kind of list is it?';

/**
 * Reads a list of chores, a list of people or a rota. Each line that says anything is read, or is among the problems
 * or the skipped. Each guess is among the questions, so that the list can be read again with another answer.
 */
export async function readList(source: ListSource, context: ListContext): Promise<ImportedList> {
  const reading = new ListReading(context);
  const layout = await layoutOf(source, reading);
  if (('rows' in layout ? layout.rows : layout.lines).length === 0)
    throw new InputError('There are no chores in that list.');
  const contents = 'rows' in layout ? readTable(layout.rows, reading) : readPlainList(layout.lines, reading);
  const { problems, skipped, ignoredColumns, questions, remarks } = reading;
  if (contents.rows.length + problems.length + skipped.length === 0) {
    throw new InputError(`There are no ${contents.kind} in that list.`);
  }
  return {
    ...contents,
    problems: inOrder(problems),
    skipped: inOrder(skipped),
    ignoredColumns,
    questions: [...questions.values()],
    remarks: [...remarks],
  };
}

async function layoutOf(source: ListSource, reading: ListReading): Promise<Layout> {
  if ('text' in source) {
    checkFileSize(Buffer.byteLength(source.text), 'The list');
    refuseOtherKinds(source.text.slice(0, 300));
    return layoutOfText(source.text.replace(/^\uFEFF/, ''), '', reading);
  }
  const { bytes, fileName = '' } = source;
  checkFileSize(bytes.length);
  const start = Buffer.from(bytes.subarray(0, 300)).toString('latin1');
  refuseOtherKinds(start, fileName);
  if (start.startsWith('PK\x03\x04')) {
    const { readSheets } = await import('./list/table/xlsx.js');
    return layoutOfSheets(await readSheets(bytes), reading);
  }
  // DOS programs end a file with Ctrl-Z.
  const text = decodeText(bytes).replace(/\cZ\s{0,2}$/, '');
  refuseOtherKinds(text.slice(0, 300));
  if (/[\0-\b]/.test(text)) {
    throw new InputError('I can read CSV, Excel (.xlsx), Markdown and plain text, and that file is none of them.');
  }
  return layoutOfText(text, fileName, reading);
}

function readTable(rows: Row[], reading: ListReading): Contents {
  const table = tableOf(rows, reading);
  let kind: Kind | undefined;
  // Until the kind is known, every row waits.
  for (const row of table.rows)
    kind ??= reading.attempt(row, () => reading.decide('kind', WHAT_KIND, KINDS, likelyKind(table.columns)));
  if (!kind) return { kind: 'chores', rows: [] };
  const written = bodyOf(kind, table, reading);
  if (kind === 'lists') return { kind: 'chores', rows: readChores(columnByColumn(written, reading), reading) };
  const body = unstruckRows(written, reading);
  if (kind === 'people') return { kind, rows: readPeople(body, reading) };
  if (kind === 'grid') return { kind: 'chores', ...readGrid(body, reading) };
  const entries = body.map((row) => choreEntry(row, reading));
  return { kind, rows: readChores(entries, reading) };
}

/** Each header is a heading, and each cell below it a line of a plain list. */
function columnByColumn(body: BodyRow[], reading: ListReading): Entry[] {
  return body.flatMap(({ line, text, problem, used }) => {
    const cells = used.filter(({ cell }) => !isBlank(cell));
    if (problem || cells.length === 0) return { line, text, fields: {}, problem };
    return cells.flatMap(({ title, cell }) => choresOnLine({ line, text: cell }, meaningOf(title, reading), reading));
  });
}

function readPlainList(all: TextLine[], reading: ListReading): Contents {
  const header = all
    .slice(0, 3)
    .find(({ text }) => /^(chores?|tasks?|jobs?|duties|to ?do|names?|people|person|members?)$/i.test(text.trim()));
  const lines = all.filter(({ line }) => line > (header?.line ?? 0));
  for (const line of header ? all.slice(0, all.indexOf(header) + 1) : [])
    reading.skip(line, 'It looks like a title or a heading.');
  if (lines.length === 0) throw new InputError('There are no chores in that list.');

  const items = lines
    .filter(({ text }) => !isRule(text))
    .map(({ line, text }) => rowOf(line, [withoutMarkup(withoutBullet(text))]));
  const names = items.filter(({ text }) => !looksLikeHeading(text));
  const label = header && labelOf(header.text);
  const isRoll =
    label === 'people' ||
    label === 'person' ||
    3 * names.filter(({ text }) => areMembers(text, reading)).length > 2 * names.length;
  const options = { chores: KINDS.chores, people: KINDS.people };
  if (reading.decide('kind', WHAT_KIND, options, isRoll ? 'people' : 'chores') === 'chores') {
    const entries = readOutline(lines, reading);
    const turns = asTurns(entries);
    return { kind: 'chores', ...(turns ? readGrid(turns, reading) : { rows: readChores(entries, reading) }) };
  }
  for (const item of items) if (looksLikeHeading(item.text)) reading.skip(item, 'It looks like a title or a heading.');
  const body = names.map(
    (row): BodyRow => ({ ...row, section: {}, used: [{ meaning: 'name', title: '', cell: row.text }] }),
  );
  return { kind: 'people', rows: readPeople(unstruckRows(body, reading), reading) };
}

/** Chores with owners that come round again under dated headings are a rota: "## Week of 4 Jan", "Bins: Ana". */
function asTurns(entries: Entry[]): BodyRow[] | undefined {
  const turns = entries.flatMap(({ line, text, noteLines = [], fields: { name = '', who, schedule, group } }) => {
    const when = [schedule, group].find((cell = '') => {
      const period = periodIn(cell);
      return period && !('weekday' in period);
    });
    if (!when || !who || noteLines.length > 0) return [];
    const cells = [
      ['when', when],
      ['name', name],
      ['who', who],
    ] as const;
    return { line, text, cells: [], section: {}, used: cells.map(([meaning, cell]) => ({ meaning, title: '', cell })) };
  });
  const names = new Set(entries.map(({ fields }) => fields.name));
  return turns.length === entries.length && names.size < entries.length ? turns : undefined;
}

/** By line, and each thing said once. */
function inOrder(lines: LeftOut[]): LeftOut[] {
  const once = new Map(lines.map((each) => [`${each.line} ${each.message}`, each]));
  return [...once.values()].sort((a, b) => a.line - b.line);
}
