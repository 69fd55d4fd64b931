import { handsOf } from '../week/hand.js';
import { describePlan } from '../week/solve.js';
import type { WeekPlan, WeekProblem } from '../week/types.js';
import { byId, findTurn, type Placement, type ResolvedWeek, resolveWeek } from '../week/week.js';
import { entryOf, type WeekAims } from './aims.js';
import { exchangeWhileBetter } from './exchanges.js';
import { judgeFor } from './goals.js';
import { factsOf, Trader } from './trader.js';

/**
 * Improves a plan of `problem` by hand-overs and swaps between two people: first for points, where efforts differ, and
 * then for days. It fills the same seats, and moves none that is held.
 */
export function refineWeek(problem: WeekProblem, plan: WeekPlan, aims: WeekAims): WeekPlan {
  const week = resolveWeek(problem);
  const hands = handsOf(week, placedSeats(week, plan));
  const facts = factsOf(week, aims);
  const traders = hands
    .filter(({ member }) => entryOf(aims.due, member.id) !== undefined)
    .map((hand) => new Trader(hand, facts, aims));
  const finished = exchangeWhileBetter(traders, judgeFor(week));
  const seats = hands.flatMap(({ member, turns }) => [...turns].map((turn) => ({ turn, member })));
  const refined = describePlan(week, seats);
  return finished && !plan.unproved ? refined : { ...refined, unproved: true };
}

/** The plan's seats, less the held ones. */
function placedSeats(week: ResolvedWeek, plan: WeekPlan): Placement[] {
  const [chores, members] = [byId(week.chores, 'chores'), byId(week.members, 'members')];
  return plan.assignments.flatMap((seat) => {
    const [turn, member] = [findTurn(chores.get(seat.chore), seat.day), members.get(seat.member)];
    if (!turn || !member) throw new RangeError(`The problem has no seat of "${seat.chore}" for "${seat.member}".`);
    return turn.holders.includes(member) ? [] : [{ turn, member }];
  });
}
