import { groupBy } from '../../rota/lists.js';
import type { Plan } from '../../rota/planning/plan.js';
import { largestTurn } from '../../rota/planning/stays.js';
import { type Holding, seatsPlanned, type WeekDraft } from '../../rota/week/draft.js';
import { datedTurn, type Seat, type SeatSpec } from '../../rota/week/seat.js';
import type { Week } from '../../rota/week/week.js';
import { redrawAbout } from '../../store/outbox-subjects.js';
import { addPlan } from '../../store/plans.js';
import { seats } from '../../store/seats.js';
import { setAttendance, weeks } from '../../store/weeks.js';
import { showWeek, tellManagers } from '../messages.js';
import type { Scope } from '../scope.js';
import { Moves } from '../seats/moves.js';
import { changeSeat } from '../seats/seat-change.js';
import { reportDrift } from './drift.js';

/** Stores a plan and queues its messages, inside the caller's transaction. A new week is not posted yet. */
export function storePlan(scope: Scope, draft: WeekDraft, plan: Plan): Week {
  const { db, now } = scope;
  const week = storeWeek(scope, draft);
  for (const row of draft.attendance) setAttendance(db, week, row);
  const planId = addPlan(db, week.id, now, draft.snapshot, plan);
  const planned = seatsPlanned(draft, plan);
  const moves = storeSeats(scope, { weekId: week.id, planId }, planned, draft.released);

  if (draft.state.planned) moves.tellOfPlan(scope, week);
  showWeek(scope, week);
  if (plan.isShortHanded) tellManagers(scope, { kind: 'uncovered', week: week.id, mostAway: true });
  reportDrift(scope, week, draft, plan);
  return week;
}

/** A week keeps the rules that it was first planned under. */
function storeWeek({ db, rota }: Scope, { state, snapshot, days }: WeekDraft): Week {
  const { planned, range, chores } = state;
  const largestEffort = Math.max(
    largestTurn(snapshot),
    planned?.largestEffort ?? 0,
    ...chores.map(({ effort }) => effort),
  );
  if (planned) {
    weeks.update(db, planned.id, { days, largestEffort });
    return { ...planned, days, largestEffort };
  }
  const { zone, requireDone, mode } = rota.settings;
  const credit = mode === 'even' ? 1 : rota.settings.credit;
  return weeks.insert(db, {
    rotaId: rota.id,
    ...range,
    days,
    zone,
    mode,
    credit,
    requireDone,
    largestEffort,
    revision: 0,
    posted: false,
  });
}

/** A released seat's row is used again where its turn is still wanted, so that buttons which carry its id live on. */
function storeSeats(
  scope: Scope,
  ids: Pick<Seat, 'weekId' | 'planId'>,
  planned: (SeatSpec & Holding)[],
  released: Seat[],
): Moves {
  const { db } = scope;
  const moves = new Moves();
  const spare = groupBy(released, datedTurn);
  const takeSpare = (spec: SeatSpec, fits: (seat: Seat) => boolean): Seat | undefined => {
    const candidates: Seat[] = spare.get(datedTurn(spec)) ?? [];
    const index = candidates.findIndex(fits);
    return index < 0 ? undefined : candidates.splice(index, 1)[0];
  };
  const unmoved = planned.map((spec) => takeSpare(spec, ({ holderId }) => holderId === spec.holderId));

  planned.forEach((spec, index) => {
    const values = { ...spec, ...ids };
    const seat = unmoved[index] ?? takeSpare(spec, () => true);
    if (seat?.holderId === spec.holderId) {
      // It has not moved, so a request for cover still stands.
      seats.update(db, seat.id, values);
      if (values.origin !== seat.origin) redrawAbout(db, `seat:${seat.id}`);
    } else if (seat) {
      changeSeat(scope, seat, 'moved', values);
      moves.add(seat.id, seat.holderId, spec.holderId);
    } else {
      const { id } = seats.insert(db, { ...values, doerId: null, status: 'open', coverId: null, reminded: false });
      moves.add(id, null, spec.holderId);
    }
  });
  for (const seat of [...spare.values()].flat()) {
    changeSeat(scope, seat, 'cancelled', { status: 'cancelled' });
    moves.add(seat.id, seat.holderId, null);
  }
  return moves;
}
