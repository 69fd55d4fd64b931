import { bundlesOf } from './bundle.js';
import { compareText } from './days.js';
import { bestSeats } from './search.js';
import type { WeekPlan, WeekProblem } from './types.js';
import { type Placement, plainTurn, type ResolvedWeek, resolveWeek } from './week.js';

/** The best plan for a week. The same problem always gives the same plan. */
export function solveWeek(problem: WeekProblem): WeekPlan {
  const week = resolveWeek(problem);
  const { seats, proved } = bestSeats(week);
  const plan = describePlan(week, [...week.held, ...seats]);
  return proved ? plan : { ...plan, unproved: true };
}

export function describePlan(week: ResolvedWeek, seats: Placement[]): WeekPlan {
  // A seat is unwanted if it raises its member's cost when they take their seats in order of precedence.
  const bundles = bundlesOf(week, []);
  const empty = week.turns.map((turn) => turn.people);
  const marked = seats.sort(byPrecedence).map(({ turn, member }) => {
    const bundle = bundles[member.index]!;
    const before = bundle.cost;
    bundle.change(turn.chore, 1);
    empty[turn.index]!--;
    return { turn, member, unwanted: bundle.cost > before };
  });
  return {
    assignments: marked
      .sort((a, b) => a.turn.index - b.turn.index || a.member.index - b.member.index)
      .map(({ turn, member, unwanted }) => ({ ...plainTurn(turn), member: member.id, unwanted })),
    uncovered: week.turns
      .filter((turn) => empty[turn.index]! > 0)
      .map((turn) => ({ ...plainTurn(turn), seats: empty[turn.index]! })),
    members: bundles.map(({ member, load, cost }) => ({ id: member.id, load, cost })),
  };
}

function byPrecedence({ turn: a }: Placement, { turn: b }: Placement): number {
  return b.chore.effort - a.chore.effort || a.day.index - b.day.index || compareText(a.chore.id, b.chore.id);
}
