import { InputError } from '../../rota/input-error.js';
import type { Member } from '../../rota/member.js';
import { isAhead, seatLabel } from '../../rota/week/seat.js';
import { members } from '../../store/members.js';
import { showWeek } from '../messages.js';
import { type Actor, requireManager } from '../scope.js';
import { requireMayCorrect, requireMayHold } from './may-hold.js';
import { Moves } from './moves.js';
import { changeSeat, requireAhead, withSeat } from './seat-change.js';

export function takeSeat(actor: Actor, seatId: number, despite: string[] = []): void {
  const { db, member } = actor;
  withSeat(actor, seatId, ({ seat, week }) => {
    requireAhead(actor, { seat, week });
    if (seat.holderId === member.id) throw new InputError(`${seatLabel(seat)} is already yours.`);
    if (seat.holderId !== null && seat.coverId === null) {
      throw new InputError(`Thank you, but ${members.get(db, seat.holderId).name} has ${seatLabel(seat)} now.`);
    }
    const overruled = requireMayHold(actor, member, seat, { despite });
    changeSeat(actor, seat, 'taken', { holderId: member.id, origin: 'taken' }, { overruled });
    new Moves().add(seat.id, seat.holderId, member.id).tellAll(actor);
    showWeek(actor, week);
  });
}

/** Any seat, in past weeks too. If it is done, the points go with it. */
export function reassignSeat(actor: Actor, seatId: number, to: Member, despite: string[] = []): void {
  requireManager(actor);
  withSeat(actor, seatId, ({ seat, week }) => {
    const doerId = seat.status === 'done' ? to.id : null;
    if (seat.holderId === to.id && seat.doerId === doerId) {
      throw new InputError(`${to.name} already has ${seatLabel(seat)}.`);
    }
    const overruled = isAhead(actor.today, seat, week)
      ? requireMayHold(actor, to, seat, { despite, asManager: true })
      : requireMayCorrect(actor, to, seat);
    changeSeat(actor, seat, 'reassigned', { holderId: to.id, doerId, origin: 'taken' }, { overruled });
    new Moves().add(seat.id, seat.holderId, to.id).tellAll(actor);
    showWeek(actor, week);
  });
}
