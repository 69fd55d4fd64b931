// Balances are folded from the seats. The result after each finished week is kept, so that years need not be folded
// again. Triggers drop it, and all after it, whenever anything in that week is corrected: see migration 0002.
import { z } from 'zod';
import { addDays, type IsoDate } from '../rota/calendar/dates.js';
import { addWeek, type Balances, balancesAfter, level } from '../rota/planning/ledger.js';
import type { Week } from '../rota/week/week.js';
import { type Db, transaction } from './database.js';
import { ledgerWeek } from './ledger.js';
import { prepared } from './table.js';
import { weeksBetween } from './weeks.js';

/** For each member: their id, points, unwanted seats and weekdays. */
const savedSchema = z.array(z.tuple([z.string(), z.number(), z.number().default(0), z.array(z.number()).default([])]));

/** Everyone's balance after the weeks that start before a date, as it stands today. */
export function balancesBefore(db: Db, rotaId: number, before: IsoDate, today: IsoDate): Balances {
  const { balances, later } = lastSaved(db, rotaId, before, today);
  return balancesAfter(
    later.map((week) => ledgerWeek(db, week, today)),
    balances,
  );
}

/** Keeps the balances of up to `most` more finished weeks, and says whether any are left to keep. */
export function saveBalances(db: Db, rotaId: number, today: IsoDate, most: number): boolean {
  const finished = (): { balances: Balances; later: Week[] } => {
    const { balances, later } = lastSaved(db, rotaId, today, today);
    return { balances, later: later.filter(({ end }) => end < today) };
  };
  if (finished().later.length === 0) return false;
  return transaction(db, () => {
    const { balances, later } = finished();
    for (const week of later.slice(0, most)) {
      addWeek(balances, ledgerWeek(db, week, today));
      const saved = [...balances].map(([id, { points, unwantedSeats, weekdays }]) => [
        id,
        points,
        unwantedSeats,
        weekdays,
      ]);
      prepared(db, 'INSERT OR REPLACE INTO week_balances VALUES (?, ?, ?, ?)').run(
        rotaId,
        week.start,
        week.end,
        JSON.stringify(saved),
      );
    }
    return later.length > most;
  });
}

/** A week that is unfinished again, because the clock has gone back, does not count as saved. */
function lastSaved(db: Db, rotaId: number, before: IsoDate, today: IsoDate): { balances: Balances; later: Week[] } {
  const sql = `SELECT "end", balances FROM week_balances WHERE rota_id = ? AND start < ? AND "end" < ?
    ORDER BY start DESC LIMIT 1`;
  const row = prepared(db, sql).get(rotaId, before, today) as { end: IsoDate; balances: string } | undefined;
  const saved = savedSchema.parse(JSON.parse(row?.balances ?? '[]'));
  return {
    balances: row
      ? new Map(saved.map(([id, points, unwantedSeats, weekdays]) => [id, { points, unwantedSeats, weekdays }]))
      : opening(db, rotaId),
    later: weeksBetween(db, rotaId, row ? addDays(row.end, 1) : '', before),
  };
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
