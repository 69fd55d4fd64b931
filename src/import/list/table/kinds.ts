import { bareTitle, isSchedule } from '../sections.js';
import { areWhereabouts } from '../whereabouts.js';
import { isPlace } from '../wording.js';
import type { Label } from './headers.js';
import type { Column } from './table.js';

export const KINDS = {
  chores: 'Chores',
  people: 'People',
  grid: 'A rota: who does what, and when',
  lists: 'Chores listed under the head of each column',
};
export type Kind = keyof typeof KINDS;

const PEOPLE_LABELS: Label[] = [
  ...(['person', 'email', 'weight', 'cap', 'maxLoad'] as const),
  ...(['happy', 'cannot', 'cannotOn', 'neverIn', 'can', 'available'] as const),
];
const CHORE_LABELS: Label[] = ['chore', 'schedule', 'day', 'effort', 'weekday', 'due', 'lastDone'];
const SHIFT = /\b([ap]m|morning|afternoon|evening|night|early|late|all day|both|either)\b|\d:\d\d/i;

/** Undefined if neither the headers nor the cells give any sign. */
export function likelyKind(all: Column[]): Kind | undefined {
  const columns = all.filter(({ title, holds }) => title !== '' || holds);
  const has = (...labels: Label[]): boolean => columns.some(({ label }) => label && labels.includes(label));
  if (isFormAnswers(columns) || (isDaysIn(columns) && !has('chore', 'group'))) return 'people';
  if (isGrid(columns)) return 'grid';
  if (columns.length > 1 && columns.every(isListUnderHeading)) return 'lists';
  if (has('chore')) return 'chores';
  const names = columns.find(({ label }) => label === 'name') ?? columns.find(isWords);
  const hasSchedules = columns.some(({ holds }) => holds === 'schedule');
  if (names?.holds === 'members' && !has('schedule', 'description') && !(hasSchedules && namesChores(columns))) {
    return 'people';
  }
  if (has(...PEOPLE_LABELS) && !has(...CHORE_LABELS)) return 'people';
  if (has('person') && has('weekday') && !has('name')) return 'people';
  if (columns.length === 1 && has('people')) return 'people';
  if (columns.some((column) => column.titled === 'members' && column.holds === 'tick')) return 'chores';
  const isNamed = columns.some(({ label }) => label && !isAside(label));
  return isNamed || hasSchedules || columns.some(({ holds }) => holds === 'day' || holds === 'members')
    ? 'chores'
    : undefined;
}

/** A row for each person who answered, with when they did. A log of chores done has a chore in each row instead. */
function isFormAnswers(columns: Column[]): boolean {
  const has = (...labels: Label[]): boolean => columns.some(({ label }) => label && labels.includes(label));
  const saysWho = has('email', 'person') || columns.some(({ holds }) => holds === 'members');
  return has('timestamp') && saysWho && !has('chore', 'schedule');
}

/** A row for each person, with "Office" or "WFH" under each weekday. */
function isDaysIn(columns: Column[]): boolean {
  const days = columns.filter(({ label }) => label === 'weekday');
  return days.length < columns.length && !whenColumn(columns) && areWhereabouts(days.flatMap(({ sample }) => sample));
}

function namesChores(columns: Column[]): boolean {
  return columns.some(({ holds }) => holds === 'text');
}

export function isWords({ holds, label }: Column): boolean {
  return (holds === 'text' || holds === 'members') && !isAside(label) && label !== 'type';
}

function isAside(label: Label | undefined): boolean {
  return label === 'aside' || label === 'timestamp';
}

function isListUnderHeading({ title, titled, holds }: Column): boolean {
  const isHeading = isSchedule(bareTitle(title)) || titled === 'day' || titled === 'members' || isPlace(title);
  return isHeading && (holds === 'text' || holds === undefined);
}

/** The column that says when each row is, if the rows are dates, weeks, weekdays or months. */
export function whenColumn(columns: Column[]): Column | undefined {
  const first = columns.find(({ holds }) => holds);
  const mayBe = (column: Column): boolean =>
    column.label === 'day' ||
    column.label === 'week' ||
    (column === first && !isAside(column.label)) ||
    (column.label === 'start' && (first?.label === 'week' || isAside(first?.label)));
  return (
    columns.find((column) => column.holds === 'date' && mayBe(column)) ??
    columns.find(({ holds, label }) => holds === 'number' && label === 'week') ??
    (first?.holds === 'day' ? first : undefined)
  );
}

function isGrid(columns: Column[]): boolean {
  const labelled = (...labels: Label[]): Column | undefined =>
    columns.find(({ label }) => label && labels.includes(label));
  const people = columns.filter(({ holds }) => holds === 'members');
  const across = columns.filter(({ titled }) => titled === 'date' || titled === 'day');
  if (2 * across.length > columns.length && across.length < columns.length) {
    // Ticks under weekdays are a schedule or someone's days, and so are shifts.
    const isFilledIn = ({ holds, sample }: Column): boolean =>
      holds === 'members' || (holds === 'text' && !sample.some((cell) => SHIFT.test(cell)));
    if (across.some(({ titled }) => titled === 'date')) return true;
    return across.some(isFilledIn) && (columns[0]?.holds === 'members' || !across.some(({ label }) => label));
  }
  const when = whenColumn(columns);
  if (!when || labelled('schedule', 'weight', 'cap')?.holds === 'schedule') return false;
  const chores = labelled('chore') ?? (people.length === 0 ? labelled('name', 'description') : undefined);
  if (!chores || chores.holds === 'members') return !columns.some(({ holds }) => holds === 'schedule');
  // With a row for each turn, the chores come round again.
  const hasPeople = people.length > 0 || labelled('who', 'person', 'name') !== undefined;
  return (
    hasPeople && when.holds !== 'day' && chores.label === 'chore' && new Set(chores.sample).size < chores.sample.length
  );
}
