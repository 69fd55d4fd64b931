import type { Member } from '../../rota/member.js';
import { planWeek } from '../../rota/planning/plan-week.js';
import { draftRepair, holdingsOf } from '../../rota/week/draft.js';
import { isAhead, type Seat } from '../../rota/week/seat.js';
import type { Week } from '../../rota/week/week.js';
import { addRepair } from '../../store/plans.js';
import { seats, seatsOf } from '../../store/seats.js';
import { weeksFrom } from '../../store/weeks.js';
import { showWeek, tellManagers } from '../messages.js';
import type { Scope } from '../scope.js';
import { Moves } from '../seats/moves.js';
import { changeSeat } from '../seats/seat-change.js';
import { loadWeek } from './load.js';
import { updatePresence } from './presence.js';

// A posted plan is stable: each function here changes the open seats that it is pointed at, and no others.
// They run inside the caller's transaction, and return the seats as they now are.

/** Finds new holders for some of a week's seats, by planning the week with all its other seats held. */
export function reseat(scope: Scope, week: Week, moving: Seat[]): Seat[] {
  if (moving.length === 0) return [];
  const { db, now } = scope;
  const draft = draftRepair(loadWeek(scope, week), moving);
  const plan = planWeek(draft.snapshot);
  const holdings = holdingsOf(draft, plan);

  const changes = holdings.map(([seat, { holderId }]) => ({ seat: seat.id, from: seat.holderId, to: holderId }));
  const planId = addRepair(db, week.id, now, changes);
  const moves = new Moves();
  // Emptied first, or passing seats of one turn around could briefly give someone two of them.
  for (const { id } of moving) seats.update(db, id, { holderId: null });
  for (const [seat, holding] of holdings) {
    // A stay may have a new holder. Any other seat remembers whom the week's plan gave it to.
    const { plannedHolderId } = holding.stayWeek > 0 ? holding : seat;
    changeSeat(scope, seat, 'moved', { ...holding, plannedHolderId, origin: 'moved', planId });
    moves.add(seat.id, seat.holderId, holding.holderId);
  }
  moves.tellAll(scope);
  showWeek(scope, week);
  if (plan.seats.some(({ holder }) => holder === null)) {
    tellManagers(scope, { kind: 'uncovered', week: week.id, mostAway: plan.isShortHanded });
  }
  return moving.map(({ id }) => seats.get(db, id));
}

/** Reseats the chosen seats in every week that is not over. */
export function reseatWhere(scope: Scope, isTouched: (seat: Seat, week: Week) => boolean): Seat[] {
  return eachWeek(scope, isTouched, (week, touched) => reseat(scope, week, touched));
}

export function cancelWhere(scope: Scope, isTouched: (seat: Seat, week: Week) => boolean): Seat[] {
  const moves = new Moves();
  const cancelled = eachWeek(scope, isTouched, (week, touched) => {
    for (const seat of touched) {
      changeSeat(scope, seat, 'cancelled', { status: 'cancelled' });
      moves.add(seat.id, seat.holderId, null);
    }
    if (touched.length > 0) showWeek(scope, week);
    return touched;
  });
  moves.tellAll(scope);
  return cancelled;
}

function eachWeek(
  { db, rota, today }: Scope,
  isTouched: (seat: Seat, week: Week) => boolean,
  change: (week: Week, touched: Seat[]) => Seat[],
): Seat[] {
  return weeksFrom(db, rota.id, today).flatMap((week) =>
    change(
      week,
      seatsOf(db, week.id).filter((seat) => isAhead(today, seat, week) && isTouched(seat, week)),
    ),
  );
}

/** Takes people who no longer take part out of the posted weeks. They owe nothing from today on. */
export function releaseLeavers(scope: Scope, leavers: Member[]): Seat[] {
  if (leavers.length === 0) return [];
  updatePresence(scope, leavers, true);
  const ids = new Set<number | null>(leavers.map(({ id }) => id));
  return reseatWhere(scope, ({ holderId }) => ids.has(holderId));
}
