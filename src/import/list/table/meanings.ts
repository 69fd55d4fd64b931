import { quote } from '../../../rota/text/names.js';
import { tickIn } from '../cells.js';
import { periodIn } from '../grid/periods.js';
import type { ListReading } from '../reading.js';
import { unstruck } from '../struck-out.js';
import type { Label } from './headers.js';
import { isWords, type Kind, whenColumn } from './kinds.js';
import type { Column } from './table.js';

const UNUSED = { unused: 'Not used' };

const DATED_ANSWERS = 'What people said about particular dates is not imported. “/chores away” books days off.';

/** What a column can mean in each kind of list, as its menu words it. */
const MEANINGS = {
  chores: {
    name: "The chore's name",
    schedule: 'How often',
    unit: 'The unit of how often',
    day: 'Which day',
    season: 'Which months',
    time: 'Time of day',
    endTime: 'Time that it ends',
    start: 'Start date',
    due: 'Next due',
    lastDone: 'Last done',
    group: 'Group',
    people: 'People needed',
    effort: 'Effort',
    who: 'Who may do it',
    notes: 'Notes',
    weekday: 'Filled if it is done on this weekday',
    month: 'Filled if it is done in this month',
    often: 'Filled if it is done this often',
    member: 'Yes if this person may do it',
    stayWeeks: 'Weeks with one person',
    apart: 'Keep apart',
    throughClosed: 'On closed days',
    remindDayBefore: 'Remind the day before',
    paused: 'Paused',
    active: 'Active',
    userGroup: 'User group',
    ...UNUSED,
  },
  people: {
    name: "The person's name",
    weight: 'Weight',
    maxLoad: 'Hard limit',
    cap: 'Cap',
    happy: 'Happy to do',
    others: 'Any other chore',
    cannot: "Can't do",
    cannotOn: "Can't do on certain days",
    neverIn: 'Days they are never in',
    available: 'The only days or shifts they can do',
    can: 'Yes if they can do this chore',
    timestamp: 'When they answered',
    ...UNUSED,
  },
  grid: {
    when: 'The date or week',
    until: 'The last date',
    role: 'Who does this chore',
    member: 'What this person does',
    date: 'Who or what, on this date',
    name: "The chore's name",
    who: "The person's name",
    ...UNUSED,
  },
  lists: { list: 'Chores under this heading', ...UNUSED },
} satisfies Record<Kind, object>;

export type Meaning = { [Each in Kind]: keyof (typeof MEANINGS)[Each] }[Kind];
export type UsedColumn = Column & { meaning: Meaning };

/** Several columns may have one of these. For any other meaning, our guess keeps to the first. */
const REPEATABLE: Meaning[] = [
  'weekday',
  'month',
  'often',
  'member',
  'available',
  'can',
  'role',
  'date',
  'list',
  'who',
];

/** The columns that are used, with the meanings that we guess or the manager gives. */
export function usedColumns(kind: Kind, columns: Column[], reading: ListReading): UsedColumn[] {
  const options: Record<string, string> = MEANINGS[kind];
  const chosen = withLikelyMeanings(kind, columns).flatMap((column) => {
    if (column.title === '' && !column.holds) return [];
    const name = `Column ${column.title === '' ? column.at + 1 : quote(column.title)}`;
    const title = unstruck(column.title, reading);
    const likely = title === '' && column.title !== '' ? 'unused' : column.meaning;
    const meaning = reading.decide(`column-${column.at + 1}`, name, options, likely) as Meaning;
    if (meaning === 'unused') reading.ignoredColumns.push(column.title || name);
    if (meaning === 'unused' && kind === 'people' && column.titled === 'date') reading.remarks.add(DATED_ANSWERS);
    return { ...column, title: title || column.title, meaning };
  });
  return chosen.filter(({ meaning }) => meaning !== 'unused');
}

export function withLikelyMeanings(kind: Kind, columns: Column[]): UsedColumn[] {
  const guess = { chores: forChores, people: forPeople, grid: forGrid, lists: () => () => 'list' as const }[kind](
    columns,
  );
  const meanings = columns.map((column): Meaning => {
    const meaning = guess(column);
    return meaning && meaning in MEANINGS[kind] ? (meaning as Meaning) : 'unused';
  });
  // A header that says what it is counts for more than cells that look like it.
  const holder = (meaning: Meaning): Column | undefined =>
    columns.find(({ at, label }) => label && meanings[at] === meaning) ?? columns[meanings.indexOf(meaning)];
  return columns.map((column) => {
    const meaning = meanings[column.at] ?? 'unused';
    return { ...column, meaning: REPEATABLE.includes(meaning) || holder(meaning) === column ? meaning : 'unused' };
  });
}

type Guess = (column: Column) => Meaning | Label | undefined;

function firstLabelled(columns: Column[], labels: Label[]): Column | undefined {
  return labels.flatMap((wanted) => columns.find(({ label }) => label === wanted) ?? [])[0];
}

function isTicked({ sample }: Column): boolean {
  return sample.length > 0 && sample.every((cell) => tickIn(cell) !== undefined);
}

/** One "maybe" is then reported, and does not lose the column. */
function isMostlyYesOrNo({ holds, sample }: Column): boolean {
  return holds === 'text' && 2 * sample.filter((cell) => tickIn(cell) !== undefined).length >= sample.length;
}

function forChores(columns: Column[]): Guess {
  const worded = columns.filter(({ holds }) => holds !== 'members' && holds !== 'number');
  const name =
    firstLabelled(worded, ['chore', 'name', 'description']) ??
    firstLabelled(columns, ['chore']) ??
    worded.find((column) => isWords(column) && !column.label) ??
    firstLabelled(columns, ['name', 'group', 'type']) ??
    columns.find(isWords);
  const hasSchedule = columns.some(
    ({ label, holds }) => label === 'schedule' || label === 'weekday' || holds === 'schedule' || holds === 'day',
  );
  const hasDay = hasSchedule || firstLabelled(columns, ['day']) !== undefined;
  // Jan, May and June may be people.
  const months = columns.filter(({ title }) => 'month' in (periodIn(title) ?? {}));
  const areMonths = months.length > 1 && months.some(({ titled }) => titled !== 'members');
  return (column) => {
    const { label, holds, titled, title } = column;
    if (column === name) return 'name';
    if (areMonths && months.includes(column)) return 'month';
    if (label === 'season' && holds === 'number') return hasSchedule ? undefined : 'schedule';
    if (/^month$/i.test(title) && (holds === 'day' || holds === 'schedule')) return 'season';
    if (holds === 'time' && (label === 'start' || label === 'schedule' || /^times?$/i.test(title))) {
      return column.sample.every((cell) => /^0?[0-3]:[\d:]+$/.test(cell)) ? 'effort' : 'time';
    }
    if (holds === 'time' && /^(end|finish|until|to\b)/i.test(title)) return 'endTime';
    if (holds === 'members' && (!label || label === 'people')) return 'who';
    if (label === 'name' || label === 'person' || label === 'email') return 'who';
    if (label === 'description') return 'notes';
    if (label === 'unit' && !column.sample.some((cell) => /^(da[iy]|week|month|year)/i.test(cell))) return undefined;
    if (label === 'weight') return 'effort';
    // "Time" may hold "morning", and "Days" the gap between turns.
    if (label === 'effort' && /^times?$/i.test(title) && !column.sample.some((cell) => /\d/.test(cell))) {
      return holds === 'schedule' ? 'schedule' : 'notes';
    }
    if (label === 'day' && holds === 'number' && !hasSchedule) return 'schedule';
    if (label === 'day' && holds === 'date' && /due/i.test(title)) return 'due';
    // A start date means nothing without a schedule to start.
    if (label === 'start' && !hasDay) return undefined;
    if (label === 'group' && holds === 'schedule' && !firstLabelled(columns, ['schedule'])) return 'schedule';
    if (label && label !== 'type') return label;
    if (titled === 'members' && isTicked(column)) return 'member';
    if (titled === 'schedule' && (!holds || isTicked(column))) return 'often';
    if (holds === 'schedule') return 'schedule';
    return holds === 'day' ? 'day' : undefined;
  };
}

function forPeople(columns: Column[]): Guess {
  const name =
    firstLabelled(columns, ['name', 'person', 'who', 'people']) ??
    columns.find(({ holds }) => holds === 'members') ??
    firstLabelled(columns, ['email']) ??
    columns.find(isWords);
  const others = columns.filter((column) => column !== name && column.holds);
  return (column) => {
    const { label, holds, title, sample } = column;
    if (column === name) return 'name';
    if (column.titled === 'date') return undefined;
    if (label === 'weekday' || label === 'day' || startsWithWeekday(title)) return 'available';
    // A cap is so many turns a week, and no other unit can be turned into that.
    if (label === 'cap' && /\b(day|daily|fortnight|month|year|hour|hr|min)/i.test(title)) return undefined;
    if (label === 'can' && !isTicked(column)) return undefined;
    if (label) return label === 'name' ? undefined : label;
    if (title !== '')
      return holds === 'tick' || (isTicked(column) && others.length > 1) || isMostlyYesOrNo(column) ? 'can' : undefined;
    if (holds === 'number' && others.length === 1) return 'weight';
    return sample.some(startsWithWeekday) ? 'available' : undefined;
  };
}

function startsWithWeekday(text: string): boolean {
  return /^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(days?)?(?![a-z])/i.test(text);
}

function forGrid(columns: Column[]): Guess {
  const isPeriod = ({ titled }: Column): boolean => titled === 'date' || titled === 'day';
  const when = columns.filter(isPeriod).length > 1 ? undefined : whenColumn(columns);
  const holdsMembers = columns.some((column) => column.holds === 'members' && (when || isPeriod(column)));
  const sides = columns.filter((column) => isWords(column) && !isPeriod(column));
  return (column) => {
    const { label, holds, titled, title } = column;
    if (!when) {
      if (isPeriod(column)) return 'date';
      if (column !== (firstLabelled(sides, ['chore', 'name', 'person', 'who']) ?? sides[0])) return undefined;
      return holds === 'members' || (!holdsMembers && label && label !== 'chore' && label !== 'group') ? 'who' : 'name';
    }
    if (column === when) return 'when';
    if (holds === 'date' && /\b(end|to|until)\b/i.test(title.replaceAll('_', ' '))) return 'until';
    if (titled === 'members') return 'member';
    // People may go by numbers, such as their rooms'.
    if (holds === 'number' && sides.length === 0 && !label) return title === '' ? 'who' : 'role';
    if (holds !== 'members' && holds !== 'text') return undefined;
    if (label === 'chore' && holds === 'text') return 'name';
    if (label === 'name' || label === 'person' || label === 'who' || label === 'people') return 'who';
    if (holds === 'members') return label === 'notes' ? undefined : title === '' ? 'who' : 'role';
    // With no name that we know, every column of words may be a chore.
    return holdsMembers || label || columns.some((other) => other.titled === 'members') ? undefined : 'role';
  };
}
