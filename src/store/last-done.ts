import type { IsoDate } from '../rota/calendar/dates.js';
import type { Seat } from '../rota/week/seat.js';
import type { Db } from './database.js';
import { seats } from './seats.js';
import { prepared } from './table.js';

/** When a chore was last marked done or not needed. In a turn of several people, the first mark that still stands counts. */
export function lastDoneAt(db: Db, choreId: number): number | undefined {
  const markedAt =
    'SELECT created_at FROM seat_events WHERE seat_id = seats.id AND kind = seats.status ORDER BY id DESC';
  const sql = `SELECT min((${markedAt})) AS at FROM seats
    WHERE chore_id = ? AND status IN ('done', 'not_needed') GROUP BY week_id, date ORDER BY at DESC LIMIT 1`;
  return (prepared(db, sql).pluck().get(choreId) as number | null) ?? undefined;
}

export function lastMarkedDate(db: Db, choreId: number): IsoDate | undefined {
  const sql = `SELECT max(date) FROM seats
    WHERE chore_id = ? AND kind = 'until-done' AND status IN ('done', 'not_needed', 'missed')`;
  return (prepared(db, sql).pluck().get(choreId) as IsoDate | null) ?? undefined;
}

/** How many of a chore's turns were marked before the one on this date. */
export function turnsMarkedBefore(db: Db, choreId: number, date: IsoDate | null): number {
  const sql = `SELECT count(DISTINCT date) FROM seats
    WHERE chore_id = ? AND kind = 'until-done' AND status IN ('done', 'not_needed', 'missed') AND date < ?`;
  return prepared(db, sql).pluck().get(choreId, date) as number;
}

export function hasHadATurn(db: Db, choreId: number): boolean {
  return seats.first(db, "chore_id = ? AND kind = 'until-done'", choreId) !== undefined;
}

/** The open seats that carry over, of turns after a date, oldest first. */
export function seatsWaiting(db: Db, choreId: number, after: IsoDate | undefined): Seat[] {
  const condition = "chore_id = ? AND kind = 'until-done' AND status = 'open' AND date > ? ORDER BY id";
  return seats.where(db, condition, choreId, after ?? '');
}

/** Each rota with a chore that counts from the last time done, and a stamp that changes when its turns may have to. */
export function rotasCountingFromLastDone(db: Db): { id: number; stamp: string }[] {
  const sql = `SELECT id, revision || ' ' || (SELECT count(*) FROM weeks WHERE rota_id = rotas.id) AS stamp FROM rotas
    WHERE id IN (SELECT rota_id FROM chores WHERE NOT removed AND schedule ->> 'kind' = 'afterDone')`;
  return prepared(db, sql).all() as ReturnType<typeof rotasCountingFromLastDone>;
}
