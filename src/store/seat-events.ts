import { type SeatState, type SeatStatus, seatStateSchema } from '../rota/week/seat.js';
import type { Db } from './database.js';
import { Table } from './table.js';

export interface SeatEvent {
  id: number;
  seatId: number;
  kind:
    | Exclude<SeatStatus, 'open'>
    | 'cover'
    | 'kept'
    | 'taken'
    | 'swapped'
    | 'reassigned'
    | 'declined'
    | 'moved'
    | 'undo';
  /** Null is the planner. */
  actorId: number | null;
  createdAt: number;
  before: SeatState;
  undoesId: number | null;
}

export const seatEvents = new Table<SeatEvent>('seat_events', { json: { before: seatStateSchema } });

/** The last change to a seat that still stands, which is the only one that can be undone. */
export function lastChange(db: Db, seatId: number): SeatEvent | undefined {
  const undone = 'SELECT 1 FROM seat_events AS undo WHERE undo.undoes_id = seat_events.id';
  return seatEvents.first(db, `seat_id = ? AND kind <> 'undo' AND NOT EXISTS (${undone}) ORDER BY id DESC`, seatId);
}

/** Each time that someone said "Can't do this" in a week. */
export function declinesIn(db: Db, weekId: number): SeatEvent[] {
  return seatEvents.where(db, "kind = 'declined' AND seat_id IN (SELECT id FROM seats WHERE week_id = ?)", weekId);
}
