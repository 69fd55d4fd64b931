import { solveWeek, type WeekChore } from '../../allocator/index.js';
import { guarded } from './guard.js';
import type { Assignment, MemberTerms, PlanningMember, PlanRecord } from './plan-record.js';
import { recordOf } from './planner.js';
import { problemOf } from './problem.js';
import { byHighestEffort, volunteering } from './seat-rules.js';
import { isPresent, shareTerms, standingsIn, sumFor } from './terms.js';
import { sum } from './thousandths.js';
import { choreFinder, seatCount, seatsByMember, turnKey } from './turns.js';

export interface WeekChange {
  chores: WeekChore[];
  members: Pick<PlanningMember, 'id' | 'presence' | 'away' | 'cannot' | 'held'>[];
}

/**
 * Fills the seats that a mid-week change left open, by the preferences and weights that the week was planned with.
 * Anyone who is not in `base` keeps what they hold and gets nothing more.
 */
export function repairWeek(base: PlanRecord, change: WeekChange): PlanRecord {
  const planned = new Map(base.inputs.members.map((member) => [member.id, member]));
  const members = change.members.flatMap(({ id, presence, away, cannot, held }): PlanningMember[] => {
    const before = planned.get(id);
    if (before) return [{ ...before, lately: undefined, presence, away, cannot, held }];
    return held?.length ? [{ id, weight: 1, presence: 0, balance: 0, held }] : [];
  });
  const inputs = { ...base.inputs, chores: change.chores, members };
  const termsById = new Map(base.terms.map((member) => [member.id, member]));
  const terms = guarded(
    inputs,
    members.filter(isPresent).map((member) => termsById.get(member.id) ?? returnerTerms(base, member)),
  );
  const record = recordOf({ inputs, terms, work: base.work, plan: solveWeek(problemOf({ inputs, terms })) });
  return base.erased ? { ...record, erased: true } : record;
}

/** For someone who was to be away all week and is back: the terms that they would have had. */
function returnerTerms({ inputs, work }: PlanRecord, member: PlanningMember): MemberTerms {
  const members = inputs.members.map((other) => (other.id === member.id ? member : other));
  const standing = standingsIn({ ...inputs, members })(member);
  const terms = shareTerms(member, standing, sum(inputs.chores, seatCount));
  return work === undefined ? terms : { ...terms, weight: sumFor(standing, work, 0) };
}

/** The seats that were not held, each unwanted if it raises its member's cost. Held seats keep their old marks. */
export function newSeats(record: PlanRecord): Assignment[] {
  const { chores, members } = problemOf(record);
  const choreOf = choreFinder(chores);
  const seatsOf = seatsByMember(record.plan.assignments);
  return members.flatMap((member) => {
    const fits = volunteering(member);
    const held = new Set(member.held?.map(turnKey));
    for (const seat of member.held ?? []) fits(choreOf(seat));
    return (seatsOf.get(member.id) ?? [])
      .filter((seat) => !held.has(turnKey(seat)))
      .sort((a, b) => byHighestEffort(choreOf(a), choreOf(b)))
      .map((seat) => ({ ...seat, unwanted: !fits(choreOf(seat)) }));
  });
}
