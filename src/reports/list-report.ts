import type { ChoreList, PeopleList } from '../import/read-list.js';
import { addDays, type IsoDate, weekHolding } from '../rota/calendar/dates.js';
import { formatDate } from '../rota/calendar/format.js';
import { CHORE_DEFAULTS } from '../rota/chore.js';
import { describeSchedule } from '../rota/schedule/describe.js';
import type { Schedule } from '../rota/schedule/schedule.js';
import { isAnyDay, turnsIn } from '../rota/schedule/turns.js';
import { tidy } from '../rota/text/names.js';
import { textTable } from './text-table.js';

/** Whole weeks from Monday, starting with the one that holds `from`. */
interface Period {
  from: IsoDate;
  weeks: number;
}

const MOST_TURNS_SHOWN = 3;

/** What `chores check --json` prints. */
export function listAsJson(list: ChoreList | PeopleList, period: Period): object {
  if (list.kind === 'people') return { people: list.rows.map(({ line: _, ...person }) => person) };
  const chores = list.rows.map(({ chore }) => {
    const { name, group, people, effort, schedule } = { ...CHORE_DEFAULTS, ...chore };
    return { name, group, people, effort, turns: chore.paused ? [] : turnsOver(schedule, period) };
  });
  return { chores };
}

export function listAsTable(list: ChoreList | PeopleList, period: Period): string {
  if (list.kind === 'people') {
    const rows = list.rows.map(({ line, name, weight, cap, happy, cannot }) => [
      line,
      name,
      weight,
      cap,
      happy?.join('; '),
      cannot?.join('; '),
    ]);
    return table(['Line', 'Name', 'Weight', 'Cap', 'Happy to do', "Can't do"], rows);
  }
  const rows = list.rows.map(({ line, chore, who }) => {
    const { name, group, people, effort, schedule, paused } = { ...CHORE_DEFAULTS, ...chore };
    const turns = paused ? 'paused' : describeTurns(schedule, period);
    return [line, name, group, people, effort, who?.join('; '), describeSchedule(schedule), turns];
  });
  return table(['Line', 'Chore', 'Group', 'People', 'Effort', 'Who', 'Schedule', 'Turns'], rows);
}

/** An any-day turn has its week's Monday. */
function turnsOver(schedule: Schedule, { from, weeks }: Period): IsoDate[] {
  return Array.from({ length: weeks }, (_, at) => weekHolding(addDays(from, 7 * at), 'mon')).flatMap((week) =>
    turnsIn(schedule, week)
      .filter((date) => date === null || date >= from)
      .map((date) => date ?? week.start),
  );
}

function describeTurns(schedule: Schedule, period: Period): string {
  const turns = turnsOver(schedule, period);
  if (turns.length === 0) return 'none in these weeks';
  const more = turns.length - MOST_TURNS_SHOWN;
  const shown = turns.slice(0, MOST_TURNS_SHOWN).map(formatDate).join(', ');
  return `${isAnyDay(schedule) ? 'week of ' : ''}${shown}${more > 0 ? ` and ${more} more` : ''}`;
}

/** Aligned columns, without those that are empty in every row. */
function table(header: string[], rows: (string | number | null | undefined)[][]): string {
  const cells = [header, ...rows].map((row) => row.map((cell) => tidy(String(cell ?? ''))));
  const isUsed = header.map((_, column) => cells.slice(1).some((row) => row[column]));
  return textTable(cells.map((row) => row.filter((_, column) => isUsed[column])));
}
