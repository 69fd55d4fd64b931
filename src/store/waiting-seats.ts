// Seats that must move, and that wait for a repair too large to make at once. One stops waiting when it changes hands
// or is marked: see migration 0002.
import type { Seat } from '../rota/week/seat.js';
import type { Week } from '../rota/week/week.js';
import type { Db } from './database.js';
import { seats } from './seats.js';
import { prepared } from './table.js';
import { weeks } from './weeks.js';

export function addWaitingSeats(db: Db, waiting: Seat[]): void {
  for (const { id, weekId } of waiting)
    prepared(db, 'INSERT OR IGNORE INTO waiting_seats VALUES (?, ?)').run(id, weekId);
}

export function deleteWaitingSeats(db: Db, done: Seat[]): void {
  for (const { id } of done) prepared(db, 'DELETE FROM waiting_seats WHERE seat_id = ?').run(id);
}

export function isWaiting(db: Db, seatId: number): boolean {
  return prepared(db, 'SELECT 1 FROM waiting_seats WHERE seat_id = ?').get(seatId) !== undefined;
}

export function waitingSeatsOf(db: Db, weekId: number, most: number): Seat[] {
  return seats.where(
    db,
    'id IN (SELECT seat_id FROM waiting_seats WHERE week_id = ?) ORDER BY id LIMIT ?',
    weekId,
    most,
  );
}

/** Earliest first. */
export function weeksWithWaitingSeats(db: Db): Week[] {
  return weeks.where(db, 'id IN (SELECT week_id FROM waiting_seats) ORDER BY start');
}
