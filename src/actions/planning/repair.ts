import { newSeats, repairWeek } from '../../rota/fairness/repair.js';
import type { Member } from '../../rota/member.js';
import { isBookedAway } from '../../rota/week/availability.js';
import { isInFor, seatingRules } from '../../rota/week/member-rules.js';
import { isAhead, type Seat } from '../../rota/week/seat.js';
import { Seating } from '../../rota/week/seating.js';
import { daysLeft, type Week } from '../../rota/week/week.js';
import { absencesFrom } from '../../store/absences.js';
import { addPlan, planOf } from '../../store/plans.js';
import { seats, seatsOf } from '../../store/seats.js';
import { attendanceOf, weeksFrom } from '../../store/weeks.js';
import { showWeek, tellManagers } from '../messages.js';
import type { Scope } from '../scope.js';
import { Moves } from '../seats/moves.js';
import { changeSeat } from '../seats/seat-change.js';
import { choreLookup, circumstancesOf, heldAmong, participants } from './circumstances.js';
import { lowerPresence } from './presence.js';
import { splitHardRuns } from './stays.js';
import { heldAs } from './store-plan.js';

// A posted plan is stable: each function here changes the open seats that it is pointed at, and no others.
// They run inside the caller's transaction, and return the seats as they now are.

/** Finds new holders for some of a week's seats, by the preferences and balances that the week was planned with. */
export function reseat(scope: Scope, week: Week, moving: Seat[]): Seat[] {
  if (moving.length === 0) return [];
  const { db, today, now } = scope;
  const people = participants(scope);
  const movingIds = new Set(moving.map(({ id }) => id));
  const staying = seatsOf(db, week.id).filter(({ id }) => !movingIds.has(id));
  const held = heldAmong(staying, people);
  const circumstances = circumstancesOf(scope, daysLeft(week, today), week.id);
  const seating = new Seating(splitHardRuns(scope, moving, held, { people, circumstances }), held);
  const presenceOf = new Map(attendanceOf(db, week.id).map(({ memberId, presence }) => [memberId, presence]));
  const record = repairWeek(planOf(db, week.id).record, {
    chores: seating.chores(choreLookup(scope)),
    members: people.map((member) => ({
      id: String(member.id),
      presence: presenceOf.get(member.id) ?? 0,
      ...seatingRules(member, seating, circumstances),
    })),
  });

  const planId = addPlan(db, { weekId: week.id, kind: 'repair', createdAt: now }, record);
  const moves = new Moves();
  // Emptied first, or passing seats of one turn around could briefly give someone two of them.
  for (const { id } of moving) seats.update(db, id, { holderId: null });
  for (const [seat, assignment] of seating.fill(newSeats(record))) {
    const holding = heldAs(assignment);
    changeSeat(scope, seat, 'moved', { ...holding, origin: 'moved', planId });
    moves.add(seat.id, seat.holderId, holding.holderId);
  }
  moves.tellAll(scope);
  showWeek(scope, week);
  if (record.plan.uncovered.length > 0) {
    tellManagers(scope, { kind: 'uncovered', week: week.id, mostAway: Boolean(record.guard?.leftOpen) });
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

export function isOutFor(scope: Scope, member: Member, seat: Seat, week: Week): boolean {
  return !isInFor(member, seat, circumstancesOf(scope, daysLeft(week, scope.today)));
}

/** Unlike `isOutFor`, it goes by booked days alone, and so tells nothing of anyone's preferences. */
export function isAwayFor({ db, rota, today }: Scope, member: Member, { date }: Seat, week: Week): boolean {
  const absences = absencesFrom(db, rota.id, today);
  return (date === null ? daysLeft(week, today) : [date]).every((day) => isBookedAway(member, day, absences));
}

/** Takes people who no longer take part out of the posted weeks. They owe nothing from today on. */
export function releaseLeavers(scope: Scope, leavers: Member[]): Seat[] {
  if (leavers.length === 0) return [];
  lowerPresence(scope, leavers, true);
  const ids = new Set<number | null>(leavers.map(({ id }) => id));
  return reseatWhere(scope, ({ holderId }) => ids.has(holderId));
}
