import type { IsoDate } from '../rota/calendar/dates.js';
import type { LedgerEntry, LedgerWeek } from '../rota/fairness/ledger.js';
import type { Week } from '../rota/week/week.js';
import type { Db } from './database.js';
import { prepared } from './table.js';
import { allWeeks } from './weeks.js';

const [UNWANTED, MISSED] = [1, 2];

// Each query returns a week as a JSON array for each column, which is several times quicker to read than its rows.
// SQLite is slow to print a real number, so the usual 1 goes as an integer.
const ATTENDANCE = `SELECT json_group_array(member_id), json_group_array(iif(weight = 1, 1, weight)),
  json_group_array(iif(presence = 1, 1, presence)) FROM week_members WHERE week_id = ?`;
const SEATS = `SELECT json_group_array(iif(status = 'done', doer_id, holder_id)),
    json_group_array(CASE WHEN status = 'missed' OR (? AND status = 'open') THEN ${MISSED} ELSE unwanted END),
    json_group_array(effort)
  FROM seats WHERE week_id = ? AND status IN ('open', 'done', 'missed') AND ifnull(doer_id, holder_id) IS NOT NULL`;

/** What everyone earned in each week that starts before a date, oldest first, as it stands today. */
export function ledgerWeeks(db: Db, rotaId: number, before: IsoDate, today: IsoDate): LedgerWeek[] {
  return allWeeks(db, rotaId)
    .filter(({ start }) => start < before)
    .map((week) => ({
      start: week.start,
      credit: week.credit,
      largestEffort: week.largestEffort,
      entries: entriesOf(db, week, today),
    }));
}

function entriesOf(db: Db, week: Week, today: IsoDate): LedgerEntry[] {
  const columnsOf = (sql: string, ...parameters: number[]): number[][] =>
    (prepared(db, sql).raw().get(parameters) as string[]).map((json) => JSON.parse(json));
  const entries = new Map<number, LedgerEntry>();
  const add = (id: number, weight = 1, presence = 0): LedgerEntry => {
    const entry = { id: String(id), weight, presence, seats: 0, missed: 0, volunteered: 0, unwanted: 0 };
    entries.set(id, entry);
    return entry;
  };
  const [attending = [], weights = [], presences = []] = columnsOf(ATTENDANCE, week.id);
  attending.forEach((id, row) => void add(id, weights[row], presences[row]));

  const openIsMissed = week.requireDone && week.end < today;
  const [credited = [], kinds = [], efforts = []] = columnsOf(SEATS, Number(openIsMissed), week.id);
  credited.forEach((id, row) => {
    const entry = entries.get(id) ?? add(id);
    if (kinds[row] === MISSED) {
      entry.missed++;
      return;
    }
    entry.seats++;
    if (kinds[row] === UNWANTED) entry.unwanted += efforts[row] ?? 0;
    else entry.volunteered += efforts[row] ?? 0;
  });
  return [...entries.values()];
}
