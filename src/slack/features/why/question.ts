import type { Actor } from '../../../actions/scope.js';
import { formatDate } from '../../../rota/calendar/format.js';
import { groupBy } from '../../../rota/lists.js';
import type { Member } from '../../../rota/member.js';
import { daysOfRun, type Seat, seatLabel } from '../../../rota/week/seat.js';
import { groupName, solverTurn } from '../../../rota/week/seating.js';
import type { Week } from '../../../rota/week/week.js';
import type { CurrentSeat, WhyQuestion } from '../../../rota/why/why-text.js';
import { chores } from '../../../store/chores.js';
import { planOf } from '../../../store/plans.js';
import { seatsOf } from '../../../store/seats.js';
import { weekName } from '../../routing/arguments.js';

/** Gathers what was stored with a week's plan. Even chores go by the names that they had then. */
export function questionAbout(actor: Actor, person: Member, week: Week): WhyQuestion {
  const { db } = actor;
  const plan = planOf(db, week.id);
  const all = seatsOf(db, week.id);
  const names = new Map(all.map(({ choreId, name }) => [String(choreId), name]));
  const own = all.filter(({ holderId }) => holderId === person.id);
  const asPlanned = groupBy(own, (seat) => (seat.stayWeek > 0 ? `${seat.choreId} ${seat.origin}` : seat.id));
  return {
    record: plan.record,
    memberId: String(person.id),
    seats: [...asPlanned.values()].map((run) => currentSeat(run, plan.id)),
    aboutSelf: person.id === actor.member.id,
    when: weekName(actor, week),
    choreName: (id) => names.get(id) ?? chores.get(db, Number(id)).name,
    groupName,
    dayName: formatDate,
  };
}

/** The days of a chore that all go to one person were a single seat to the solver, and are explained as one. */
function currentSeat(run: [Seat, ...Seat[]], planId: number): CurrentSeat {
  const [seat] = run;
  const days = daysOfRun(run);
  return {
    ...solverTurn(seat),
    label: run.length > 1 ? `${seat.name}, ${days}` : seatLabel(seat),
    unwanted: seat.unwanted,
    // When a week is planned again, what was already done is carried into the new plan.
    origin: seat.origin === 'planned' && seat.planId !== planId ? 'earlier' : seat.origin,
  };
}
