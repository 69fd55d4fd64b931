import { weekdayFrom } from '../../rota/calendar/words.js';
import { nameKey, tidy } from '../../rota/text/names.js';
import { type Entry, type Field, type Fields, filledCells, type Row } from './rows.js';

/** Headers that mean one thing in a list of chores and another in a list of people have a label of their own. */
type Label = Field | 'chore' | 'person' | 'description' | 'email' | 'weekday';

const HEADERS: [Label, RegExp][] = [
  ['chore', /^((chore|task|job|item)s?|dut(y|ies)|activit(y|ies)|what|title|to ?do)( ?(name|title))?$/],
  ['name', /^(full |display |slack )?names?$/],
  ['person', /^(person|(team )?members?|user ?(name)?|employee|staff|housemate)( name)?$/],
  ['description', /^((chore|task|job) )?description$/],
  ['email', /^e ?mail( address)?$/],
  ['schedule', /^(schedule|freq(uency)?|how often|when|repeats?|recurrence|cadence|interval|period|every)\b/],
  ['schedule', /^(times (a|per) \w+|(days|weeks|months) between)$/],
  ['start', /^(start(s|ing)?|from|(first|next)( due)?)( date| on)?$/],
  ['day', /^(due )?(days?|weekdays?|date|due)( of (the )?(week|month))?$/],
  ['group', /^(group|category|area|room|location|zone|section)$/],
  ['notes', /^(notes?|details|instructions|comments?|remarks)$/],
  [
    'people',
    /^((number|no|num) (of )?)?(people|persons|headcount)( needed| required)?$|^(how many( people)?|staff needed)$/,
  ],
  ['effort', /^(effort( points)?|points?|pts|difficulty|score)$/],
  ['who', /^(who( (may|can) do it)?|owners?|assignees?|assigned( to)?|responsible|eligible)$/],
  ['stayWeeks', /^(stay ?weeks|weeks with one person)$/],
  ['paused', /^paused$/],
  ['active', /^(active|enabled)$/],
  ['userGroup', /^(slack )?user ?group$/],
  ['weight', /^((base )?weight|share|fte)$/],
  ['cap', /^(weekly )?(cap|max(imum)?|limit)( chores)?( (per|a) week)?$/],
  ['happy', /^(happy( to do| with)?|likes|prefers|preferences|accepts)$/],
  ['cannot', /^(can ?not|can ?t|unable to)( do)?$/],
];

const PEOPLE_LABELS: Label[] = ['person', 'email', 'weight', 'cap', 'happy', 'cannot'];
const CHORE_LABELS: Label[] = ['chore', 'schedule', 'day', 'effort', 'weekday'];
/** A header is looked for among this many rows, below any title. */
const HEADER_ROWS = 30;
const MOST_COLUMNS = 200;

export interface Header {
  row: Row;
  kind: 'chores' | 'people';
  /** What each column holds, or undefined if it is not used. */
  columns: (Field | 'weekday' | undefined)[];
  /** How many columns are used. */
  known: number;
}

function labelOf(title: string): Label | undefined {
  if (title.length > 60) return undefined;
  const key = nameKey(title)
    .replace(/[^\p{L}\d]+/gu, ' ')
    .trim();
  const withoutAside = key.length > 0 && title.includes('(') ? labelOf(title.slice(0, title.indexOf('('))) : undefined;
  return HEADERS.find(([, pattern]) => pattern.test(key))?.[0] ?? (weekdayFrom(key) ? 'weekday' : withoutAside);
}

function asHeader(row: Row): Header | undefined {
  const labels = row.cells.slice(0, MOST_COLUMNS).map(labelOf);
  const has = (wanted: Label[]): boolean => wanted.some((label) => labels.includes(label));
  const isRoll = labels.join() === 'people';
  const kind = isRoll || (has(PEOPLE_LABELS) && !has(CHORE_LABELS)) ? 'people' : 'chores';
  const nameLabels: Label[] =
    kind === 'people' ? ['name', 'person', 'who', 'people'] : ['chore', 'name', 'description'];
  const name = nameLabels.find((label) => labels.includes(label));
  if (!name) return undefined;
  // A start date means nothing without a schedule to start.
  const useful = has(['schedule', 'day', 'weekday'])
    ? labels
    : labels.map((label) => (label === 'start' ? undefined : label));
  const fields = useful.map((label) => (label === name ? 'name' : label && fieldOf(label, kind)));
  const columns = fields.map((field, at) => (field === 'weekday' || fields.indexOf(field) === at ? field : undefined));
  return { row, kind, columns, known: columns.filter(Boolean).length };
}

function fieldOf(label: Label, kind: Header['kind']): Field | 'weekday' | undefined {
  if (label === 'weight') return kind === 'people' ? label : 'effort';
  if (label === 'cap' || label === 'happy' || label === 'cannot') return kind === 'people' ? label : undefined;
  if (kind === 'people' || label === 'chore' || label === 'email') return undefined;
  if (label === 'name' || label === 'person') return 'who';
  return label === 'description' ? 'notes' : label;
}

/** The row near the top that names the most columns, one of them the names. */
export function findHeader(rows: Row[]): Header | undefined {
  const headers = rows.slice(0, HEADER_ROWS).flatMap((row) => asHeader(row) ?? []);
  return headers.sort((a, b) => headerScore(b) - headerScore(a))[0];
}

/** Between equals, the wider row wins, since a title may be just the word "Chores". */
export function headerScore(header: Header | undefined): number {
  return header ? header.known * 2 + (filledCells(header.row.cells).length > 1 ? 1 : 0) : 0;
}

export function ignoredColumns({ row, columns }: Header): string[] {
  return filledCells(row.cells.slice(0, MOST_COLUMNS).filter((_, at) => !columns[at])).map(tidy);
}

/** The rows below the header. A later row of nothing but headers starts another table. */
export function entriesUnder(first: Header, rows: Row[]): Entry[] {
  const entries: Entry[] = [];
  let header = first;
  for (const row of rows.filter(({ line }) => line > first.row.line)) {
    const next = labelOf(row.cells[header.columns.indexOf('name')] ?? '') && asHeader(row);
    if (
      next &&
      next.kind === first.kind &&
      next.known >= Math.min(filledCells(row.cells).length, first.known) &&
      next.known > 1
    )
      header = next;
    else if (!isAside(row, header)) entries.push(entryOf(row, header));
  }
  return entries;
}

/** A comment, a row with text only in unused columns, or the sums at the foot of a sheet. */
function isAside({ cells, problem }: Row, { columns }: Header): boolean {
  if (problem) return false;
  if (filledCells(cells.filter((_, at) => columns[at] || at >= columns.length)).length === 0) return true;
  const [first = '', ...others] = filledCells(cells).map((cell) => cell.trim());
  if (/^(#|\/\/)\s/.test(first)) return others.length === 0;
  return /^(grand |sub ?)?totals?:?$/i.test(first) && others.every((cell) => /^[\d.,]+$/.test(cell));
}

function entryOf({ line, cells, implied, problem }: Row, { row, columns }: Header): Entry {
  const fields: Fields = { ...implied };
  const ticked: string[] = [];
  for (const [at, column] of columns.entries()) {
    const [title, cell] = [row.cells[at] ?? '', (cells[at] ?? '').trim()];
    if (column === 'weekday') ticked.push(...(/^([-–—0]|no?|false|n\/a|)$/i.test(cell) ? [] : [title]));
    else if (column)
      fields[column] = (column === 'schedule' ? withUnit(cell, title) : cell) || (implied?.[column] ?? '');
  }
  if (columns.includes('weekday')) fields.day ||= ticked.join(' ');
  const overflows = filledCells(cells.slice(row.cells.length)).length > 0;
  const tooMany = 'It has more cells than the header. Put quotation marks around any cell with a comma in it.';
  return { line, fields, problem: problem ?? (overflows ? tooMany : undefined) };
}

/** Under "Frequency (days)", 7 is every 7 days; under "Times a week", 7 is daily. */
function withUnit(cell: string, title: string): string {
  const [, rate, unit] = /(per |\ba |\/)?(day|week|month|year)/i.exec(title) ?? [];
  const count = Number(
    cell
      .slice(0, 100)
      .normalize('NFKC')
      .replace(/,0{1,2}$/, ''),
  );
  if (!unit || !count) return cell;
  return rate ? `${count} times a ${unit}` : `every ${count} ${unit}s`;
}
