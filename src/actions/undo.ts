import { InputError } from '../rota/input-error.js';
import { type Member, manages, takesPart } from '../rota/member.js';
import { isAhead, seatLabel } from '../rota/seat.js';
import { members } from '../store/members.js';
import { lastChange, type SeatEvent } from '../store/seat-events.js';
import { seats } from '../store/seats.js';
import { requireNoOtherSeat } from './hand-over.js';
import { showWeek } from './messages.js';
import { Moves } from './moves.js';
import { isOutFor, reseat } from './repair.js';
import { type Actor, requireManager } from './scope.js';
import { changeSeat, withSeat } from './seat-change.js';

const UNDOABLE: SeatEvent['kind'][] = ['done', 'not_needed', 'missed', 'taken', 'reassigned'];

/** A holder may undo a Done or Not needed that someone else put on their seat, but not a manager's ruling. */
export function mayUndo(member: Member, event: SeatEvent): boolean {
  const isOnTheirSeat = event.before.holderId === member.id && (event.kind === 'done' || event.kind === 'not_needed');
  return UNDOABLE.includes(event.kind) && (event.actorId === member.id || isOnTheirSeat || manages(member));
}

export function undoChange(actor: Actor, seatId: number, eventId: number): void {
  const { db, rota, today } = actor;
  withSeat(actor, seatId, ({ seat, week }) => {
    const event = lastChange(db, seat.id);
    if (event?.id !== eventId || !UNDOABLE.includes(event.kind)) {
      throw new InputError(`${seatLabel(seat)} has changed since, so there is nothing to undo.`);
    }
    if (!mayUndo(actor.member, event)) requireManager(actor);
    const { holderId } = event.before;
    if (holderId !== null) requireNoOtherSeat(actor, seat, members.get(db, holderId));
    changeSeat(actor, seat, 'undo', event.before, event.id);
    new Moves().add(seat.id, seat.holderId, holderId).tellAll(actor);
    showWeek(actor, week);

    // Its holder may have left, or booked the day away, while the seat was not theirs to lose.
    const restored = seats.get(db, seat.id);
    if (holderId === null || !isAhead(today, restored, week)) return;
    const holder = members.get(db, holderId);
    const isUnable = !takesPart(holder, rota) || isOutFor(actor, holder, restored, week);
    if (!holder.inChannel || (isUnable && restored.origin !== 'taken')) reseat(actor, week, [restored]);
  });
}
