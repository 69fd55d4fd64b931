import { quote } from '../../../rota/text/names.js';
import type { ListReading } from '../reading.js';
import { unstruck } from '../struck-out.js';
import { forChores, forGrid, forPeople } from './guesses.js';
import type { Kind } from './kinds.js';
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
