import type { WeekChore } from '../../allocator/index.js';
import type { Assignment, PlanningMember, PlanRecord } from './plan-record.js';
import { recordOf, solveWithHistoryNow } from './planner.js';
import { problemOf } from './problem.js';
import { byHighestEffort, volunteering } from './seat-rules.js';
import { choreFinder, seatsByMember, turnKey } from './turns.js';

export interface WeekChange {
  chores: WeekChore[];
  members: Pick<PlanningMember, 'id' | 'presence' | 'away' | 'cannot' | 'held'>[];
}

/**
 * Fills the seats that a mid-week change left open, by the preferences and balances that the week was planned with.
 * Shares are worked out afresh, since fewer people now carry the week.
 * Anyone who is not in `base` keeps what they hold and gets nothing more.
 */
export function repairWeek(base: PlanRecord, change: WeekChange): PlanRecord {
  const planned = new Map(base.inputs.members.map((member) => [member.id, member]));
  const members = change.members.flatMap(({ id, presence, away, cannot, held }): PlanningMember[] => {
    const before = planned.get(id);
    if (before) return [{ ...before, lately: undefined, presence, away, cannot, held }];
    return held?.length ? [{ id, weight: 1, presence: 0, balance: 0, held }] : [];
  });
  const record = recordOf(solveWithHistoryNow({ ...base.inputs, chores: change.chores, members }));
  return base.erased ? { ...record, erased: true } : record;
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
