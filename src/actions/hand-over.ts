import { weekdayOf } from '../rota/calendar/dates.js';
import { InputError } from '../rota/input-error.js';
import type { Member } from '../rota/member.js';
import { type Seat, seatLabel } from '../rota/seat.js';
import { chores } from '../store/chores.js';
import { members } from '../store/members.js';
import { touchRota } from '../store/rotas.js';
import { seats, seatsOfChore } from '../store/seats.js';
import { coverKey, endOfDay, Moves, showWeek, tell, tellIfDoneForThem } from './messages.js';
import { reseatWhere } from './repair.js';
import { type Actor, requireManager, requireSelfOrManager, type Scope } from './scope.js';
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

function requireHolder(seat: Seat): number {
  if (seat.holderId === null) throw new InputError(`Nobody has ${seatLabel(seat)} yet. Anyone can take it.`);
  return seat.holderId;
}

/** Offers a seat to the channel. It stays with its holder until someone takes it. */
export function askForCover(actor: Actor, seatId: number): void {
  withSeat(actor, seatId, ({ seat, week }) => {
    requireSelfOrManager(actor, requireHolder(seat));
    requireAhead(actor, { seat, week });
    if (seat.coverId !== null) throw new InputError(`The channel has already been asked to cover ${seatLabel(seat)}.`);
    const request = changeSeat(actor, seat, 'cover', {});
    seats.update(actor.db, seat.id, { coverId: request });
    const expiresAt = endOfDay(seat.date ?? week.end, week.zone);
    tell(actor, null, { kind: 'cover', seat: seat.id, request }, { key: coverKey(request), expiresAt });
    showWeek(actor, week);
  });
}

export function withdrawCover(actor: Actor, seatId: number): void {
  withSeat(actor, seatId, ({ seat, week }) => {
    if (seat.coverId === null) throw new InputError(`${seatLabel(seat)} is no longer waiting for cover.`);
    requireSelfOrManager(actor, seat.holderId);
    changeSeat(actor, seat, 'kept', {});
    showWeek(actor, week);
  });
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

export type Decline = 'once' | 'weekday' | 'chore';

/** "Can't do this": the seat is reassigned at once, with any others that a new standing rule touches. */
export function declineSeat(actor: Actor, seatId: number, reach: Decline): Seat[] {
  const { db, rota } = actor;
  return withSeat(actor, seatId, ({ seat, week }) => {
    const holder = members.get(db, requireHolder(seat));
    requireSelfOrManager(actor, holder.id);
    requireAhead(actor, { seat, week });
    const weekday = reach === 'weekday' && seat.date !== null ? weekdayOf(seat.date) : undefined;
    const preferences = structuredClone(holder.preferences);
    if (weekday) preferences.neverIn = [...new Set([...preferences.neverIn, weekday])];
    if (reach === 'chore') {
      preferences.cannot = [...new Set([...preferences.cannot, seat.choreId])];
      preferences.happy = preferences.happy.filter((id) => id !== seat.choreId);
    }
    if (reach === 'once') {
      changeSeat(actor, seat, 'declined', {});
    } else {
      members.update(db, holder.id, { preferences });
      touchRota(db, rota.id);
      tellIfDoneForThem(actor, holder.id, 'preferences');
    }

    const isRuledOut = ({ choreId, date }: Seat): boolean =>
      (reach === 'chore' && choreId === seat.choreId) || (date !== null && weekdayOf(date) === weekday);
    return reseatWhere(actor, (other) => other.id === seat.id || (other.holderId === holder.id && isRuledOut(other)));
  });
}

/** "Still needs doing": its holder hears privately, at most once a day, and not from whom. */
export function nudge(actor: Actor, seatId: number): void {
  const { today, rota } = actor;
  withSeat(actor, seatId, ({ seat, week }) => {
    const holderId = requireHolder(seat);
    if (seat.status !== 'open' || week.end < today) requireAhead(actor, { seat, week });
    if ((seat.date ?? week.start) > today) throw new InputError(`${seatLabel(seat)} is not due yet.`);
    const options = { key: `nudge:${seat.id}:${holderId}:${today}`, expiresAt: endOfDay(today, rota.settings.zone) };
    if (!tell(actor, holderId, { kind: 'nudge', seat: seat.id }, options)) {
      throw new InputError(`They have already had a nudge about ${seatLabel(seat)} today.`);
    }
  });
}
