import { InputError } from '../../rota/input-error.js';
import { type Member, manages } from '../../rota/member.js';
import { isClosed } from '../../rota/week/availability.js';
import type { Seat } from '../../rota/week/seat.js';
import { isAhead, seatLabel } from '../../rota/week/seat.js';
import type { Week } from '../../rota/week/week.js';
import { absencesFrom } from '../../store/absences.js';
import { chores } from '../../store/chores.js';
import { members } from '../../store/members.js';
import { lastChange, type SeatEvent } from '../../store/seat-events.js';
import { seats } from '../../store/seats.js';
import { showWeek } from '../messages.js';
import { cancelWhere, isAwayFor, reseat } from '../planning/repair.js';
import type { Scope } from '../scope.js';
import { type Actor, requireManager } from '../scope.js';
import { requireNoOtherSeat } from './hand-over.js';
import { tellOfMissed } from './marks.js';
import { Moves } from './moves.js';
import { changeSeat, requireAhead, withSeat } from './seat-change.js';

const UNDOABLE: SeatEvent['kind'][] = ['done', 'not_needed', 'missed', 'taken', 'reassigned'];

/** A holder may undo a Done or Not needed that someone else put on their seat, but not a manager's ruling. */
export function mayUndo(member: Member, event: SeatEvent): boolean {
  const isOnTheirSeat = event.before.holderId === member.id && (event.kind === 'done' || event.kind === 'not_needed');
  return UNDOABLE.includes(event.kind) && (event.actorId === member.id || isOnTheirSeat || manages(member));
}

export function undoChange(actor: Actor, seatId: number, eventId: number): void {
  const { db } = actor;
  withSeat(actor, seatId, ({ seat, week }) => {
    const event = lastChange(db, seat.id);
    if (event?.id !== eventId || !UNDOABLE.includes(event.kind)) {
      throw new InputError(`${seatLabel(seat)} has changed since, so there is nothing to undo.`);
    }
    if (!mayUndo(actor.member, event)) requireManager(actor);
    // Handing a seat back is only fair while there is still time to do it.
    if (event.kind === 'taken' && !manages(actor.member)) requireAhead(actor, { seat, week });
    const { holderId } = event.before;
    if (holderId !== null) requireNoOtherSeat(actor, seat, members.get(db, holderId));
    const coverId = isAhead(actor.today, { ...seat, ...event.before }, week) ? event.before.coverId : null;
    changeSeat(actor, seat, 'undo', { ...event.before, coverId }, event.id);
    const wasOffTheirList = event.kind === 'not_needed' || (event.kind === 'done' && seat.doerId !== holderId);
    new Moves().add(seat.id, wasOffTheirList ? null : seat.holderId, holderId).tellAll(actor);
    if (event.kind === 'missed') tellOfMissed(actor, seat, 'undone');
    showWeek(actor, week);
    catchUp(actor, seats.get(db, seat.id), week);
  });
}

/** A seat that is open again, or back with its holder, meets whatever passed it by in the meantime. */
function catchUp(scope: Scope, seat: Seat, week: Week): void {
  const { db, rota, today } = scope;
  if (!isAhead(today, seat, week)) return;
  const isOnClosedDay = seat.date !== null && isClosed(seat.date, absencesFrom(db, rota.id, today));
  if (isOnClosedDay || chores.get(db, seat.choreId).removed) {
    cancelWhere(scope, ({ id }) => id === seat.id);
  } else if (seat.holderId !== null) {
    const holder = members.get(db, seat.holderId);
    // Judged over the whole week, or an any-day seat would move merely because its holder's days in have passed.
    const isUnable = holder.choice === 'out' || isAwayFor({ ...scope, today: week.start }, holder, seat, week);
    // Someone who took a seat on may have known that they were out.
    if (!holder.inChannel || (isUnable && seat.origin !== 'taken')) reseat(scope, week, [seat]);
  }
}
