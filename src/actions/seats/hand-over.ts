import { InputError } from '../../rota/input-error.js';
import type { Member } from '../../rota/member.js';
import { type Seat, seatLabel } from '../../rota/week/seat.js';
import { chores } from '../../store/chores.js';
import { members } from '../../store/members.js';
import { seatsOfChore } from '../../store/seats.js';
import { showWeek } from '../messages.js';
import { type Actor, requireManager, type Scope } from '../scope.js';
import { Moves } from './moves.js';
import { changeSeat, requireAhead, withSeat } from './seat-change.js';

export function requireNoOtherSeat({ db }: Scope, seat: Seat, member: Member): void {
  const others = seatsOfChore(db, seat.weekId, seat.choreId).filter(
    ({ id, date }) => id !== seat.id && date === seat.date,
  );
  if (others.some(({ holderId }) => holderId === member.id)) {
    throw new InputError(`${member.name} is already down for ${seatLabel(seat)}, which needs different people.`);
  }
}

/** A chore with one owner may be taken by anyone, or its owner could never be covered. */
export function requireMayTake(scope: Scope, seat: Seat, member: Member): void {
  const { who } = chores.get(scope.db, seat.choreId);
  if (who.length > 1 && !who.includes(member.id)) {
    throw new InputError(
      `Only certain people may do ${seat.name}, and ${member.name} is not one. A manager can reassign it.`,
    );
  }
  requireNoOtherSeat(scope, seat, member);
}

export function takeSeat(actor: Actor, seatId: number): void {
  const { db, member } = actor;
  withSeat(actor, seatId, ({ seat, week }) => {
    requireAhead(actor, { seat, week });
    if (seat.holderId === member.id) throw new InputError(`${seatLabel(seat)} is already yours.`);
    if (seat.holderId !== null && seat.coverId === null) {
      throw new InputError(`Thank you, but ${members.get(db, seat.holderId).name} has ${seatLabel(seat)} now.`);
    }
    requireMayTake(actor, seat, member);
    changeSeat(actor, seat, 'taken', { holderId: member.id, origin: 'taken' });
    new Moves().add(seat.id, seat.holderId, member.id).tellAll(actor);
    showWeek(actor, week);
  });
}

/** Any seat, in past weeks too. If it is done, the points go with it. */
export function reassignSeat(actor: Actor, seatId: number, to: Member): void {
  requireManager(actor);
  withSeat(actor, seatId, ({ seat, week }) => {
    const doerId = seat.status === 'done' ? to.id : null;
    if (seat.holderId === to.id && seat.doerId === doerId) {
      throw new InputError(`${to.name} already has ${seatLabel(seat)}.`);
    }
    requireNoOtherSeat(actor, seat, to);
    changeSeat(actor, seat, 'reassigned', { holderId: to.id, doerId, origin: 'taken' });
    new Moves().add(seat.id, seat.holderId, to.id).tellAll(actor);
    showWeek(actor, week);
  });
}
