import type { IsoDate } from '../rota/calendar/dates.js';
import type { LedgerEntry, LedgerWeek } from '../rota/fairness/ledger.js';
import type { Week } from '../rota/week.js';
import type { Db } from './database.js';
import { prepared } from './table.js';
import { allWeeks } from './weeks.js';

// Each query returns one JSON text for a week: parsing that is several times quicker than reading a row at a time.
const ATTENDANCE = `SELECT json_group_array(json_array(member_id, weight, presence)) FROM week_members WHERE week_id = ?`;
const SEATS = `SELECT json_group_array(json_array(iif(status = 'done', doer_id, holder_id), status, effort, unwanted))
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
  const rowsOf = <Row>(sql: string): Row[] => JSON.parse(prepared(db, sql).pluck().get(week.id) as string);
  const entries = new Map<number, LedgerEntry>();
  const add = (id: number, weight: number, presence: number): LedgerEntry => {
    const entry = { id: String(id), weight, presence, seats: 0, missed: 0, volunteered: 0, unwanted: 0 };
    entries.set(id, entry);
    return entry;
  };
  for (const [id, weight, presence] of rowsOf<[number, number, number]>(ATTENDANCE)) add(id, weight, presence);

  const openIsMissed = week.requireDone && week.end < today;
  for (const [id, status, effort, unwanted] of rowsOf<[number, string, number, number]>(SEATS)) {
    const entry = entries.get(id) ?? add(id, 1, 0);
    if (status === 'missed' || (status === 'open' && openIsMissed)) {
      entry.missed++;
    } else {
      entry.seats++;
      entry[unwanted ? 'unwanted' : 'volunteered'] += effort;
    }
  }
  return [...entries.values()];
}
