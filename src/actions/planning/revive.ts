// Giving back the very seats that closed days or a pause took, so that people have the same chores and buttons as before.
import type { IsoDate } from '../../rota/calendar/dates.js';
import { takesPart } from '../../rota/member.js';
import { datedTurn, type Seat, type SeatSpec } from '../../rota/week/seat.js';
import type { Week } from '../../rota/week/week.js';
import { chores } from '../../store/chores.js';
import { members } from '../../store/members.js';
import { latestPlanId } from '../../store/plans.js';
import { lastChange, overruledBefore, type SeatEvent } from '../../store/seat-events.js';
import { cancelledSeatsOf, seats, seatsOfChore } from '../../store/seats.js';
import { sizeOf, weekOn, weeks } from '../../store/weeks.js';
import { showWeek } from '../messages.js';
import type { Scope } from '../scope.js';
import { Moves } from '../seats/moves.js';
import { changeSeat } from '../seats/seat-change.js';
import { fillWeek, missingFrom } from './fill.js';
import { obstaclesTo } from './obstacles.js';
import { reseat } from './repair.js';

/** How much is revived at once, in the units of `withinRoom`: a week of 150 people, or half a year of a small team. */
const MOST_WORK = 260_000;

const keyOf = (seat: SeatSpec): string => `${datedTurn(seat)} ${seat.slot}`;

type IsWanted = (seat: SeatSpec, week: Week) => boolean;

/** Gives these weeks the wanted turns that they lack: as they were if that can be, and otherwise afresh. */
export function refillWeeks(scope: Scope, touched: Week[], isWanted: IsWanted): Seat[] {
  const fresh = (week: Week): Week => weeks.get(scope.db, week.id);
  const room = { work: MOST_WORK };
  // All come back first, or a turn that was moved to a later week would be filled again on its first day.
  const revived = touched.flatMap((week) => reviveSeats(scope, fresh(week), (seat) => isWanted(seat, week), room));
  return [...revived, ...touched.flatMap((week) => fillWeek(scope, fresh(week), (seat) => isWanted(seat, week)))];
}

function reviveSeats(scope: Scope, week: Week, isWanted: (seat: Seat) => boolean, room: { work: number }): Seat[] {
  const { db } = scope;
  const planId = latestPlanId(db, week.id);
  // A later plan has shared the week anew, but for what people had agreed.
  const stands = (seat: Seat): boolean => seat.planId >= planId || seat.origin === 'taken';
  const latest = new Map(cancelledSeatsOf(db, week.id).map((seat) => [keyOf(seat), seat]));
  const wanted = [...latest.values()].filter((seat) => isWanted(seat) && (seat.movedFrom || stands(seat)));
  const affordable = withinRoom(wanted, sizeOf(db, week.id).seats, room);
  const missing = new Set(affordable.length > 0 ? missingFrom(scope, week).map(keyOf) : []);
  const needed = affordable.filter((seat) =>
    seat.movedFrom ? isStillAway(scope, seat, seat.movedFrom) : missing.has(keyOf(seat)),
  );

  const moves = new Moves();
  const unheld: Seat[] = [];
  for (const seat of needed) {
    const cancelling = lastChange(db, seat.id);
    const isKept = cancelling !== undefined && mayHaveItBack(scope, seat, cancelling);
    const holding = isKept ? { coverId: cancelling.before.coverId } : { holderId: null };
    changeSeat(scope, seat, 'moved', { status: 'open', ...holding });
    if (isKept) moves.add(seat.id, null, seat.holderId);
    else unheld.push(seats.get(db, seat.id));
  }
  moves.tellOfPlan(scope, week);
  reseat(scope, week, unheld);
  if (needed.length > 0) showWeek(scope, week);
  return needed.map(({ id }) => seats.get(db, id));
}

/** All of them while there is room, or else those that a fresh share-out would do most harm to. */
function withinRoom(wanted: Seat[], seatsInWeek: number, room: { work: number }): Seat[] {
  // Each is checked against the rest of its week.
  const workOf = ({ length }: Seat[]): number => length * (300 + seatsInWeek);
  room.work -= workOf(wanted);
  if (room.work >= 0) return wanted;
  const settled = wanted.filter(({ movedFrom, origin, stayWeek }) => movedFrom || origin === 'taken' || stayWeek > 0);
  return workOf(settled) <= MOST_WORK ? settled : settled.filter(({ movedFrom }) => movedFrom);
}

function mayHaveItBack(scope: Scope, seat: Seat, cancelling: SeatEvent): boolean {
  if (seat.holderId === null) return false;
  const holder = members.get(scope.db, seat.holderId);
  const overruled = overruledBefore(scope.db, cancelling);
  return takesPart(holder, scope.rota) && obstaclesTo(scope, holder, seat).every((rule) => overruled.includes(rule));
}

/** No schedule asks for a turn on the day that it was moved to. It is needed unless a later plan has put it back. */
function isStillAway({ db, rota }: Scope, { choreId, weekId, date }: Seat, movedFrom: IsoDate): boolean {
  const { removed, paused } = chores.get(db, choreId);
  const live = [weekId, weekOn(db, rota.id, movedFrom)?.id ?? weekId].flatMap((id) => seatsOfChore(db, id, choreId));
  const isThisTurn = (other: Seat): boolean => other.date === date || (other.movedFrom ?? other.date) === movedFrom;
  return !removed && !paused && !live.some(isThisTurn);
}
