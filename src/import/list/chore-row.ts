import type { IsoDate, Weekday } from '../../rota/calendar/dates.js';
import { plainPhrase, readWrittenDate } from '../../rota/calendar/written-date.js';
import { CHORE_DEFAULTS, type ChoreDetails, MOST_STAY_WEEKS } from '../../rota/chore.js';
import { InputError } from '../../rota/input-error.js';
import { LIMITS } from '../../rota/limits.js';
import { parseSchedule } from '../../rota/schedule/parse.js';
import { nameKey, quote, tidy } from '../../rota/text/names.js';
import { parseEffort, parseWholeNumber } from '../../rota/text/numbers.js';
import { isBlank, isYes, nameOf, namesIn, textOf } from './cells.js';
import type { Fields } from './rows.js';

export interface ChoreRow {
  line: number;
  /** Only what the file has a column for. A blank cell is that field's default. */
  chore: Partial<ChoreDetails> & { name: string };
  /** The schedule as it was written, for `sameRhythm`. */
  scheduleText?: string;
  /** Who may do it. Empty means anyone. */
  who?: string[];
}

const BETWEEN_PEOPLE = / (?:and|or|&|\+) |\/|(?<!\S)@/i;

export function readChore(name: string, fields: Fields, today: IsoDate, firstDay: Weekday): Omit<ChoreRow, 'line'> {
  const chore: ChoreRow['chore'] = { name };
  const set = <K extends keyof typeof CHORE_DEFAULTS>(
    key: K,
    cell: string | undefined,
    read: (cell: string) => ChoreDetails[K],
  ): void => {
    if (cell !== undefined) Object.assign(chore, { [key]: isBlank(cell) ? CHORE_DEFAULTS[key] : read(cell) });
  };
  const scheduleText = scheduleTextOf(name, fields);
  set('schedule', scheduleText, (text) => parseSchedule(text, today, firstDay));
  set('people', fields.people, (cell) => parseWholeNumber(withoutUnit(cell), 'The number of people', 1, LIMITS.people));
  set('effort', fields.effort, (cell) => parseEffort(withoutUnit(cell)));
  set('stayWeeks', fields.stayWeeks, (cell) =>
    parseWholeNumber(withoutUnit(cell), 'The number of weeks', 0, MOST_STAY_WEEKS),
  );
  set('paused', fields.active, (cell) => !isYes(cell, 'Active'));
  set('paused', fields.paused, (cell) => isYes(cell, 'Paused'));
  set('userGroup', fields.userGroup, (cell) => nameOf(cell, 'user group').replace(/^@/, ''));
  if (fields.group !== undefined) chore.group = nameOf(fields.group, 'group') || null;
  if (fields.notes !== undefined) chore.notes = notesOf(fields.notes);
  return { chore, ...(scheduleText && { scheduleText }), ...(fields.who !== undefined && { who: whoOf(fields.who) }) };
}

/** Joins the cells that share a schedule between them: "Monthly", "Sunday 2", and a start date. */
function scheduleTextOf(name: string, fields: Fields): string | undefined {
  if (fields.schedule === undefined && fields.day === undefined) return undefined;
  const [often = '', day = '', start = ''] = [fields.schedule, fields.day, fields.start].map((cell = '') =>
    isBlank(cell) ? '' : tidy(cell),
  );
  if (often + day === '') throw new InputError(`${quote(name)} has no schedule. Write how often, such as “weekly”.`);
  const from = start && `, from ${start}`;
  if (/^(any|flexible)$/i.test(day)) return `${often || 'weekly'} on any day${from}`;
  if (often === '' || day === '' || /^all$/i.test(day) || nameKey(day) === nameKey(often)) return (often || day) + from;
  const isDate = readWrittenDate(plainPhrase(day, 'day'))?.year !== undefined;
  return isDate ? `${often}, from ${day}` : `${often} on ${day.replace(/^on /i, '')}${from}`;
}

function withoutUnit(cell: string): string {
  return tidy(cell).replace(/ ?(people|persons?|ppl|points?|pts?|weeks?)$/i, '');
}

function notesOf(cell: string): string {
  const notes = textOf(cell);
  if (notes.length <= LIMITS.notesLength) return notes;
  throw new InputError(`The notes are too long: the limit is ${LIMITS.notesLength.toLocaleString('en')} characters.`);
}

function whoOf(cell: string): string[] {
  if (/^(any|all|rota(te|ting|tion)?)$/i.test(cell)) return [];
  return namesIn(cell, (names) => names.split(BETWEEN_PEOPLE, LIMITS.members + 2));
}
