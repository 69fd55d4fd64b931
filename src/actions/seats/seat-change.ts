import { InputError } from '../../rota/input-error.js';
import { isAhead, type Seat, type SeatState, seatLabel, statusOn } from '../../rota/week/seat.js';
import type { Week } from '../../rota/week/week.js';
import { transaction } from '../../store/database.js';
import { redraw } from '../../store/outbox.js';
import { type SeatEvent, seatEvents } from '../../store/seat-events.js';
import { findSeat, seats } from '../../store/seats.js';
import { weeks } from '../../store/weeks.js';
import { coverKey } from '../messages.js';
import type { Actor, Scope } from '../scope.js';

export interface SeatInWeek {
  seat: Seat;
  week: Week;
}

export function seatIn({ db, rota }: Scope, seatId: number): SeatInWeek {
  const seat = findSeat(db, rota.id, seatId);
  if (!seat) throw new InputError('That chore is not in this rota.');
  if (seat.status === 'cancelled') throw new InputError(`${seatLabel(seat)} is no longer in the plan.`);
  return { seat, week: weeks.get(db, seat.weekId) };
}

/** Reads the seat inside the transaction that changes it, so that of two racing clicks the second sees the first. */
export function withSeat<Result>(scope: Scope, seatId: number, work: (found: SeatInWeek) => Result): Result {
  return transaction(scope.db, () => work(seatIn(scope, seatId)));
}

export const STATUS_WORDS = {
  open: 'open',
  done: 'done',
  not_needed: 'marked not needed',
  missed: 'marked missed',
  cancelled: 'no longer in the plan',
} as const;

export function requireAhead({ today }: Scope, { seat, week }: SeatInWeek): void {
  if (isAhead(today, seat, week)) return;
  const status = statusOn(today, seat, week);
  throw new InputError(
    `${seatLabel(seat)} is ${status === 'open' ? 'in the past' : `already ${STATUS_WORDS[status]}`}.`,
  );
}

/** Changes a seat and appends the event that can undo it. Any change ends a request for cover. Returns the event's id. */
export function changeSeat(
  scope: Scope | Actor,
  seat: Seat,
  kind: SeatEvent['kind'],
  changes: Partial<Omit<Seat, 'id'>>,
  undoesId: number | null = null,
): number {
  const { db, now } = scope;
  const { holderId, doerId, status, origin, unwanted, coverId } = seat;
  const before: SeatState = { holderId, doerId, status, origin, unwanted, coverId };
  const actorId = 'member' in scope ? scope.member.id : null;
  const event = seatEvents.insert(db, { seatId: seat.id, kind, actorId, createdAt: now, before, undoesId });
  const hasNewHolder = changes.holderId !== undefined && changes.holderId !== holderId;
  seats.update(db, seat.id, { coverId: null, ...(hasNewHolder && { reminded: false }), ...changes });
  for (const request of [coverId, changes.coverId]) if (request) redraw(db, coverKey(request));
  return event.id;
}

export function requireHolder(seat: Seat): number {
  if (seat.holderId === null) throw new InputError(`Nobody has ${seatLabel(seat)} yet. Anyone can take it.`);
  return seat.holderId;
}
