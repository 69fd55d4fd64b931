import type { WeekPlan } from '../../allocator/index.js';
import { type Comparison, Outcome } from './outcome.js';
import { roundRobin } from './round-robin.js';
import { asWeekPlan, simulate } from './simulate.js';
import type { Team } from './team.js';

/** Runs the same team under Fair Chores and under round-robin. */
export async function compare(
  team: Team,
  weeks: number,
  onPlan?: (plan: WeekPlan, week: number) => Promise<void>,
): Promise<Comparison> {
  const comparison = { team, fair: new Outcome(team), roundRobin: new Outcome(team) };
  const deal = roundRobin(team);
  let week = 0;
  for (const simulated of simulate(team, weeks)) {
    week++;
    comparison.fair.addWeek(simulated.seats);
    comparison.roundRobin.addWeek(deal(simulated.snapshot));
    await onPlan?.(asWeekPlan(simulated), week);
  }
  return comparison;
}
