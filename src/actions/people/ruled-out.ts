// Saving preferences moves nothing by itself, so a plan may hold seats that they rule out.
import type { Member } from '../../rota/member.js';
import type { Obstacle } from '../../rota/planning/hard-rules.js';
import { isAhead, type Seat } from '../../rota/week/seat.js';
import { lastHandOver } from '../../store/seat-events.js';
import { seatsHeldBy } from '../../store/seats.js';
import { isWaiting } from '../../store/waiting-seats.js';
import { weeksFrom } from '../../store/weeks.js';
import { obstaclesTo } from '../planning/obstacles.js';
import { heldBy, reseatWhere } from '../planning/repair.js';
import { type Actor, changeRota, requireSelfOrManager, type Scope } from '../scope.js';

const FROM_PREFERENCES: Obstacle[] = ['cannot', 'not-in', 'not-that-day'];

/** A member's coming seats that their preferences rule out, but for those that they chose after a warning. */
export function seatsRuledOut(scope: Scope, member: Member): Seat[] {
  const { db, rota, today } = scope;
  const { cannot, neverIn, cannotOn, others } = member.preferences;
  if (cannot.length + neverIn.length + cannotOn.length === 0 && others !== 'cannot') return [];
  const isRuledOut = (seat: Seat): boolean =>
    obstaclesTo(scope, member, seat).some(
      (obstacle) => FROM_PREFERENCES.includes(obstacle) && !lastHandOver(db, seat)?.overruled.includes(obstacle),
    );
  return weeksFrom(db, rota.id, today)
    .flatMap((week) => seatsHeldBy(db, week.id, member.id).filter((seat) => isAhead(today, seat, week)))
    .filter((seat) => !isWaiting(db, seat.id) && isRuledOut(seat));
}

/** Returns the seats as they are afterwards. */
export function handOn(actor: Actor, member: Member, ruledOut: Seat[]): Seat[] {
  requireSelfOrManager(actor, member.id);
  const ids = new Set(ruledOut.map(({ id }) => id));
  return changeRota(actor, () => reseatWhere(actor, ({ id }) => ids.has(id), heldBy(actor, [member])));
}
