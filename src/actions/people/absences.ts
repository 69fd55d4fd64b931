import { addDays, type DateRange, type IsoDate, inRange } from '../../rota/calendar/dates.js';
import { formatRange } from '../../rota/calendar/format.js';
import { InputError } from '../../rota/input-error.js';
import type { Member } from '../../rota/member.js';
import { type Absence, isClosed } from '../../rota/week/availability.js';
import type { Seat } from '../../rota/week/seat.js';
import { daysLeft, type Week } from '../../rota/week/week.js';
import { absences, absencesFrom, deleteAbsence } from '../../store/absences.js';
import { members } from '../../store/members.js';
import { seatsOf } from '../../store/seats.js';
import { weeks, weeksFrom } from '../../store/weeks.js';
import { tellIfDoneForThem } from '../messages.js';
import { isOutFor } from '../planning/obstacles.js';
import { updatePresence } from '../planning/presence.js';
import { cancelWhere, heldBy, reseatWhere } from '../planning/repair.js';
import { type Actor, changeRota, requireManager, requireSelfOrManager, type Scope } from '../scope.js';
import { participants } from './participants.js';

/** What one member, or with null the whole rota, has booked from today on. */
export function bookings({ db, rota, today }: Scope, memberId: number | null): Absence[] {
  return absencesFrom(db, rota.id, today).filter((absence) => absence.memberId === memberId);
}

/** With a chore's id, they are in but away from that chore, so their share stands. Returns the posted seats that had to move. */
export function bookAway(actor: Actor, member: Member, range: DateRange, choreId: number | null = null): Seat[] {
  requireSelfOrManager(actor, member.id);
  return changeRota(actor, () => {
    book(actor, member.id, range, choreId);
    updatePresence(actor, [member]);
    tellIfDoneForThem(actor, member.id, 'absence');
    return reseatWhere(
      actor,
      (seat, week) => touches(range, seat, week) && isOutFor(actor, member, seat),
      heldBy(actor, [member]),
    );
  });
}

/** Returns the posted seats that were cancelled. */
export function closeDays(actor: Actor, range: DateRange): Seat[] {
  requireManager(actor);
  const { db, rota, today } = actor;
  return changeRota(actor, () => {
    book(actor, null, range);
    const closed = bookings(actor, null);
    const isShut = (day: IsoDate): boolean => isClosed(day, closed);
    // Where Done is optional, an any-day seat may well have been done on a day that is past.
    const chancesFor = (week: Week): IsoDate[] => (week.requireDone ? daysLeft(week, today) : week.days);
    const inRangeOnly = (week: Week): Seat[] => (overlaps(range, week) ? seatsOf(db, week.id) : []);
    const cancelled = cancelWhere(
      actor,
      ({ date }, week) => (date ? [date] : chancesFor(week)).every(isShut),
      inRangeOnly,
    );
    for (const week of weeksFrom(db, rota.id, today)) {
      weeks.update(db, week.id, { days: week.days.filter((day) => day < today || !isShut(day)) });
    }
    updatePresence(actor, participants(actor), false, range);
    reseatWhere(actor, (seat, week) => seat.date === null && hasHolderWhoIsOut(actor, seat, week, range), inRangeOnly);
    return cancelled;
  });
}

/** Takes a booking back from today on. Posted seats stay where they went. */
export function cancelBooking(actor: Actor, absenceId: number): Absence {
  const { db, rota, today } = actor;
  return changeRota(actor, () => {
    const absence = absencesFrom(db, rota.id, today).find(({ id }) => id === absenceId);
    if (!absence) throw new InputError('Those days are no longer booked.');
    requireSelfOrManager(actor, absence.memberId);
    if (absence.start < today) absences.update(db, absence.id, { end: addDays(today, -1) });
    else deleteAbsence(db, absence.id);
    if (absence.memberId !== null) tellIfDoneForThem(actor, absence.memberId, 'absence');
    return absence;
  });
}

/** Ends the absence that holds today, with every booking that overlaps it. Returns the days that they came to. */
export function comeBack(actor: Actor, current: Absence): Absence {
  return changeRota(actor, () => {
    let { end } = current;
    for (const other of bookings(actor, current.memberId)) {
      if (other.choreId !== current.choreId || other.start > end) continue;
      cancelBooking(actor, other.id);
      if (other.end > end) end = other.end;
    }
    return { ...current, end };
  });
}

/** Bookings that overlap stay apart, so that each can be cancelled by itself. */
function book(scope: Scope, memberId: number | null, range: DateRange, choreId: number | null = null): void {
  const { db, rota, today } = scope;
  if (range.end < range.start) throw new InputError('The last day cannot come before the first.');
  if (range.end < today) throw new InputError(`${formatRange(range)} is in the past.`);
  const { start, end } = range;
  const covering = bookings(scope, memberId).find(
    (other) => other.choreId === choreId && other.start <= start && other.end >= end,
  );
  if (covering) throw new InputError(`${formatRange(covering)} is already booked.`);
  absences.insert(db, { rotaId: rota.id, memberId, choreId, start, end });
}

function touches(range: DateRange, { date }: Seat, week: Week): boolean {
  return date === null ? overlaps(range, week) : inRange(date, range);
}

function overlaps(range: DateRange, week: Week): boolean {
  return week.start <= range.end && week.end >= range.start;
}

/** Closing days can leave an any-day seat's holder with no day that they are in. */
function hasHolderWhoIsOut(scope: Scope, seat: Seat, week: Week, range: DateRange): boolean {
  if (seat.holderId === null || !touches(range, seat, week)) return false;
  return isOutFor(scope, members.get(scope.db, seat.holderId), seat);
}
