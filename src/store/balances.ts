// Balances are folded from the seats. The result after each week is kept, so that years need not be folded
// again. Triggers drop it, and all after it, whenever anything in that week is corrected: see migration 0002.
import { z } from 'zod';
import { addDays, type IsoDate } from '../rota/calendar/dates.js';
import { addWeek, type Balances, balancesAfter, level } from '../rota/planning/ledger.js';
import type { Week } from '../rota/week/week.js';
import { type Db, transaction } from './database.js';
import { ledgerWeek } from './ledger.js';
import { prepared } from './table.js';
import { weeksBetween } from './weeks.js';

/** Weeks times members: a few hundredths of a second's work. */
const ENTRIES_AT_A_TIME = 3_000;

/** For each member: their id, points, unwanted seats and weekdays. */
const savedSchema = z.array(z.tuple([z.string(), z.number(), z.number().default(0), z.array(z.number()).default([])]));

/** Everyone's balance after the weeks that start before a date, as it stands today. */
export function balancesBefore(db: Db, rotaId: number, before: IsoDate, today: IsoDate): Balances {
  const { balances, later } = lastSaved(db, rotaId, before, today);
  return balancesAfter(
    later().map((week) => ledgerWeek(db, week, today)),
    balances(),
  );
}

/** Whether the balances are kept for every week that ends before a date. */
export function areBalancesSaved(db: Db, rotaId: number, before: IsoDate, today: IsoDate): boolean {
  return lastSaved(db, rotaId, before, today)
    .later(1)
    .every(({ end }) => end >= before);
}

/** Keeps the balances of a few more of the weeks that end before a date. Returns the end of the last, if any. */
export function saveSomeBalances(db: Db, rotaId: number, before: IsoDate, today: IsoDate): IsoDate | undefined {
  return transaction(db, () => {
    const last = lastSaved(db, rotaId, before, today);
    const balances = last.balances();
    let entries = 0;
    let reached: IsoDate | undefined;
    for (const week of last.later()) {
      if (week.end >= before || entries >= ENTRIES_AT_A_TIME) break;
      addWeek(balances, ledgerWeek(db, week, today));
      entries += Math.max(balances.size, 50);
      const saved = [...balances].map(([id, { points, unwantedSeats, weekdays }]) => [
        id,
        points,
        unwantedSeats,
        weekdays,
      ]);
      const sql = 'INSERT OR REPLACE INTO week_balances VALUES (?, ?, ?, ?, ?)';
      prepared(db, sql).run(rotaId, week.start, week.end, today, JSON.stringify(saved));
      reached = week.end;
    }
    return reached;
  });
}

/** Open seats count differently once their week is over, so what was saved of an unfinished week holds for that day only. */
function lastSaved(
  db: Db,
  rotaId: number,
  before: IsoDate,
  today: IsoDate,
): { balances: () => Balances; later: (most?: number) => Week[] } {
  const sql = `SELECT "end", balances FROM week_balances
    WHERE rota_id = :rotaId AND start < :before AND (saved_on = :today OR "end" < min(saved_on, :today))
    ORDER BY start DESC LIMIT 1`;
  const row = prepared(db, sql).get({ rotaId, before, today }) as { end: IsoDate; balances: string } | undefined;
  return {
    balances: () => (row ? parseBalances(row.balances) : opening(db, rotaId)),
    later: (most) => weeksBetween(db, rotaId, row ? addDays(row.end, 1) : '', before, most),
  };
}

function parseBalances(json: string): Balances {
  const saved = savedSchema.parse(JSON.parse(json));
  return new Map(saved.map(([id, points, unwantedSeats, weekdays]) => [id, { points, unwantedSeats, weekdays }]));
}

/** Where the fold starts: level, unless an imported rota's past turns were counted. */
function opening(db: Db, rotaId: number): Balances {
  const sql = 'SELECT member_id, points FROM opening_balances WHERE rota_id = ?';
  const rows = prepared(db, sql).raw().all(rotaId) as [number, number][];
  return new Map(rows.map(([id, points]) => [String(id), { ...level(), points }]));
}

export function setOpeningBalances(db: Db, rotaId: number, balances: Balances): void {
  prepared(db, 'DELETE FROM opening_balances WHERE rota_id = ?').run(rotaId);
  prepared(db, 'DELETE FROM week_balances WHERE rota_id = ?').run(rotaId);
  for (const [id, { points }] of balances) {
    prepared(db, 'INSERT INTO opening_balances VALUES (?, ?, ?)').run(rotaId, Number(id), points);
  }
}
