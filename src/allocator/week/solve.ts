import { bundlesOf } from './bundle.js';
import { compareText } from './days.js';
import { fillSeats } from './goals.js';
import { spreadOverDays } from './spread.js';
import type { WeekPlan, WeekProblem } from './types.js';
import { resolveWeek, type Seat, turnOf, type Week } from './week.js';

/** The best plan for a week. The same problem always gives the same plan. */
export function solveWeek(problem: WeekProblem): WeekPlan {
  const week = resolveWeek(problem);
  const placed = fillSeats(week, problem);
  spreadOverDays(week, placed);
  return describePlan(week, [...week.held, ...placed]);
}

function describePlan(week: Week, seats: Seat[]): WeekPlan {
  // A seat is unwanted if it raises its member's cost when they take their seats in order of precedence.
  const bundles = bundlesOf(week, []);
  const empty = week.slots.map((slot) => slot.people);
  const marked = seats.sort(byPrecedence).map(({ slot, member }) => {
    const bundle = bundles[member.index]!;
    const before = bundle.cost;
    bundle.change(slot.chore, 1);
    empty[slot.index]!--;
    return { slot, member, unwanted: bundle.cost > before };
  });
  return {
    assignments: marked
      .sort((a, b) => a.slot.index - b.slot.index || a.member.index - b.member.index)
      .map(({ slot, member, unwanted }) => ({ ...turnOf(slot), member: member.id, unwanted })),
    uncovered: week.slots
      .filter((slot) => empty[slot.index]! > 0)
      .map((slot) => ({ ...turnOf(slot), seats: empty[slot.index]! })),
    members: bundles.map(({ member, load, cost }) => ({ id: member.id, load, cost })),
  };
}

function byPrecedence({ slot: a }: Seat, { slot: b }: Seat): number {
  return b.chore.effort - a.chore.effort || a.day.index - b.day.index || compareText(a.chore.id, b.chore.id);
}
