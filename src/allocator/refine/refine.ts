import { type Hand, handsOf } from '../week/hand.js';
import { describePlan } from '../week/solve.js';
import type { WeekPlan, WeekProblem } from '../week/types.js';
import { byId, findTurn, type Placement, type ResolvedTurn, type ResolvedWeek, resolveWeek } from '../week/week.js';
import { entryOf, type WeekAims } from './aims.js';
import { exchangeWhileBetter } from './exchanges.js';
import { judgeFor } from './goals.js';
import { Relays } from './relays.js';
import { factsOf, Trader } from './trader.js';

/**
 * Improves a plan of `problem` by hand-overs, swaps and relays: first for points, where efforts differ, and then for
 * days. It fills as many seats, and moves none that is held.
 */
export function refineWeek(problem: WeekProblem, plan: WeekPlan, aims: WeekAims): WeekPlan {
  const week = resolveWeek(problem);
  const hands = handsOf(week, placedSeats(week, plan));
  const facts = factsOf(week, aims);
  const traders = hands
    .filter(({ member }) => entryOf(aims.due, member.id) !== undefined)
    .map((hand) => new Trader(hand, facts, aims));
  const finished = exchangeWhileBetter(traders, judgeFor(week), new Relays(traders, uncoveredSeats(week, hands)));
  const seats = hands.flatMap(({ member, turns }) => [...turns].map((turn) => ({ turn, member })));
  const refined = describePlan(week, seats);
  return finished && !plan.unproved ? refined : { ...refined, unproved: true };
}

function uncoveredSeats(week: ResolvedWeek, hands: Hand[]): ResolvedTurn[] {
  const empty = week.turns.map((turn) => turn.people);
  for (const { turns } of hands) for (const turn of turns) empty[turn.index]!--;
  // Nobody may have two seats of one turn, so no more than one for each member can matter.
  return week.turns.flatMap((turn) => Array.from({ length: Math.min(empty[turn.index]!, hands.length) }, () => turn));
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
