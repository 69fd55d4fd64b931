import type { Assignment, PlanRecord } from '../../rota/fairness/plan-record.js';
import { turnKey } from '../../rota/fairness/turns.js';
import { groupBy } from '../../rota/lists.js';
import { datedTurn, type Seat, type SeatSpec, type SeatState } from '../../rota/week/seat.js';
import { solverTurn } from '../../rota/week/seating.js';
import type { Week } from '../../rota/week/week.js';
import { addPlan } from '../../store/plans.js';
import { seats } from '../../store/seats.js';
import { setAttendance, weeks } from '../../store/weeks.js';
import { showWeek, tellManagers } from '../messages.js';
import type { Scope } from '../scope.js';
import { Moves } from '../seats/moves.js';
import { changeSeat } from '../seats/seat-change.js';
import type { WeekDraft } from './week-draft.js';

export type PlannedSeat = SeatSpec & Pick<SeatState, 'holderId' | 'unwanted' | 'origin'>;

export function plannedSeats({ kept, seating }: WeekDraft, { plan }: PlanRecord): PlannedSeat[] {
  const key = (seat: Omit<Assignment, 'unwanted'>): string => `${turnKey(seat)} ${seat.member}`;
  const unwanted = new Set(plan.assignments.filter((seat) => seat.unwanted).map(key));
  return [
    ...kept.map((place) => ({
      ...place,
      origin: 'kept' as const,
      unwanted: unwanted.has(key({ ...solverTurn(place), member: String(place.holderId) })),
    })),
    ...seating.fill(plan.assignments).map(([place, assignment]) => ({
      ...place,
      ...heldAs(assignment),
      origin: 'planned' as const,
    })),
  ];
}

/** A seat that nobody could be given earns full points for whoever takes it. */
export function heldAs(assignment: Assignment | undefined): Pick<SeatState, 'holderId' | 'unwanted'> {
  return { holderId: assignment ? Number(assignment.member) : null, unwanted: assignment?.unwanted ?? true };
}

export function storePlan(scope: Scope, draft: WeekDraft, record: PlanRecord): Week {
  const { db, rota, now } = scope;
  const { range, days, largestEffort, posted } = draft;
  const { mode, credit, members } = record.inputs;
  const { zone, requireDone } = rota.settings;
  const week =
    posted ??
    weeks.insert(db, { rotaId: rota.id, ...range, days, zone, mode, credit, requireDone, largestEffort, revision: 0 });
  if (posted) weeks.update(db, week.id, { days, largestEffort: Math.max(largestEffort, posted.largestEffort) });
  for (const { id, weight, presence } of members)
    setAttendance(db, week.id, { memberId: Number(id), weight, presence });

  const planId = addPlan(db, { weekId: week.id, kind: 'plan', createdAt: now }, record);
  const moves = storeSeats(scope, { weekId: week.id, planId }, plannedSeats(draft, record), draft.released);
  if (posted) moves.tellAll(scope);
  showWeek(scope, week);
  if (record.guard?.leftOpen) tellManagers(scope, { kind: 'uncovered', week: week.id, mostAway: true });
  return week;
}

/** A released seat's row is used again where its turn is still wanted, so that buttons which carry its id live on. */
function storeSeats(
  scope: Scope,
  ids: Pick<Seat, 'weekId' | 'planId'>,
  planned: PlannedSeat[],
  released: Seat[],
): Moves {
  const { db } = scope;
  const moves = new Moves();
  const spare = groupBy(released, datedTurn);
  const takeSpare = (place: SeatSpec, fits: (seat: Seat) => boolean): Seat | undefined => {
    const candidates: Seat[] = spare.get(datedTurn(place)) ?? [];
    const index = candidates.findIndex(fits);
    return index < 0 ? undefined : candidates.splice(index, 1)[0];
  };
  const unmoved = planned.map((place) => takeSpare(place, ({ holderId }) => holderId === place.holderId));

  planned.forEach((place, index) => {
    const values = { ...place, ...ids, plannedHolderId: place.holderId };
    const seat = unmoved[index] ?? takeSpare(place, () => true);
    if (seat?.holderId === place.holderId) {
      // It has not moved, so a request for cover still stands.
      seats.update(db, seat.id, values);
    } else if (seat) {
      changeSeat(scope, seat, 'moved', values);
      moves.add(seat.id, seat.holderId, place.holderId);
    } else {
      const { id } = seats.insert(db, { ...values, doerId: null, status: 'open', coverId: null, reminded: false });
      moves.add(id, null, place.holderId);
    }
  });
  for (const seat of [...spare.values()].flat()) {
    changeSeat(scope, seat, 'cancelled', { status: 'cancelled' });
    moves.add(seat.id, seat.holderId, null);
  }
  return moves;
}
