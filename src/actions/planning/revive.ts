// Giving back the very seats that closed days took, so that people have the same chores and buttons as before.
import type { IsoDate } from '../../rota/calendar/dates.js';
import { takesPart } from '../../rota/member.js';
import { datedTurn, type Seat, type SeatSpec } from '../../rota/week/seat.js';
import type { Week } from '../../rota/week/week.js';
import { chores } from '../../store/chores.js';
import { members } from '../../store/members.js';
import { cancelledSeatsOf, seats, seatsOfChore } from '../../store/seats.js';
import { sizeOf, weekOn } from '../../store/weeks.js';
import { showWeek } from '../messages.js';
import type { Scope } from '../scope.js';
import { Moves } from '../seats/moves.js';
import { changeSeat } from '../seats/seat-change.js';
import { missingFrom } from './fill.js';
import { obstaclesTo } from './obstacles.js';
import { reseat } from './repair.js';

/** In seats revived times the seats of the week, since each check reads the week. Past it, they are given out afresh. */
const MOST_WORK = 50_000;

const keyOf = (seat: SeatSpec): string => `${datedTurn(seat)} ${seat.slot}`;

/** Revives the cancelled seats on these days that the week needs again, and returns them. */
export function reviveSeats(scope: Scope, week: Week, isGivenBack: (day: IsoDate | null) => boolean): Seat[] {
  const { db } = scope;
  const missing = new Map(missingFrom(scope, week).map((spec) => [keyOf(spec), spec]));
  const latest = new Map(cancelledSeatsOf(db, week.id).map((seat) => [keyOf(seat), seat]));
  const isQuick = missing.size * sizeOf(db, week.id).seats <= MOST_WORK;
  const isNeeded = (seat: Seat): boolean =>
    seat.movedFrom ? isStillAway(scope, seat, seat.movedFrom) : isQuick && missing.has(keyOf(seat));
  const needed = [...latest.values()].filter((seat) => isGivenBack(seat.date) && isNeeded(seat));

  const moves = new Moves();
  const unheld: Seat[] = [];
  for (const seat of needed) {
    const { name, time, effort } = missing.get(keyOf(seat)) ?? seat;
    const holderId = mayHaveItBack(scope, seat) ? seat.holderId : null;
    changeSeat(scope, seat, 'moved', { status: 'open', holderId, name, time, effort });
    moves.add(seat.id, null, holderId);
    if (holderId === null) unheld.push(seats.get(db, seat.id));
  }
  moves.tellOfPlan(scope, week);
  reseat(scope, week, unheld);
  if (needed.length > 0) showWeek(scope, week);
  return needed.map(({ id }) => seats.get(db, id));
}

function mayHaveItBack(scope: Scope, seat: Seat): boolean {
  const holder = seat.holderId === null ? undefined : members.get(scope.db, seat.holderId);
  return holder !== undefined && takesPart(holder, scope.rota) && obstaclesTo(scope, holder, seat).length === 0;
}

/** No schedule asks for a turn on the day that it was moved to. It is needed unless a later plan has put it back. */
function isStillAway({ db, rota }: Scope, { choreId, weekId, date }: Seat, movedFrom: IsoDate): boolean {
  const { removed, paused } = chores.get(db, choreId);
  const live = [weekId, weekOn(db, rota.id, movedFrom)?.id ?? weekId].flatMap((id) => seatsOfChore(db, id, choreId));
  const isThisTurn = (other: Seat): boolean => other.date === date || (other.movedFrom ?? other.date) === movedFrom;
  return !removed && !paused && !live.some(isThisTurn);
}
