import { InputError } from '../../rota/input-error.js';
import { seatLabel, statusOn } from '../../rota/week/seat.js';
import { showWeek, tell } from '../messages.js';
import { type Actor, requireManager, requireSelfOrManager } from '../scope.js';
import { Moves } from './moves.js';
import { changeSeat, STATUS_WORDS, withSeat } from './seat-change.js';

export type Mark = 'done' | 'not_needed' | 'missed';

/** Anyone may say that they did an open seat; `doerId` lets a manager say who did. A marked seat is undone first. */
export function markSeat(actor: Actor, seatId: number, mark: Mark, doerId = actor.member.id): void {
  withSeat(actor, seatId, ({ seat, week }) => {
    if (mark === 'missed') requireManager(actor);
    requireSelfOrManager(actor, mark === 'done' ? doerId : seat.holderId);
    if (seat.status !== 'open' || statusOn(actor.today, seat, week) === mark) {
      throw new InputError(`${seatLabel(seat)} is already ${STATUS_WORDS[statusOn(actor.today, seat, week)]}.`);
    }
    changeSeat(actor, seat, mark, { status: mark, doerId: mark === 'done' ? doerId : null });
    showWeek(actor, week);
    if (seat.holderId === null || seat.holderId === actor.member.id) return;
    if (mark === 'missed') tell(actor, seat.holderId, { kind: 'marked-missed', seat: seat.id });
    else if (mark === 'not_needed' || doerId !== seat.holderId)
      new Moves().add(seat.id, seat.holderId, null).tellAll(actor);
  });
}
