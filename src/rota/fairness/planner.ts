import { checkPlan, findBottlenecks, solveWeekAsync, type WeekPlan } from '../../allocator/index.js';
import { guarded, guardOutcome } from './guard.js';
import { type PlanRecord, RECORD_VERSION, type WeekInputs } from './plan-record.js';
import { problemOf } from './problem.js';
import { isPresent, shareTerms, standingsIn, sumFor } from './terms.js';
import { sum, toThousandths } from './thousandths.js';
import { seatCount } from './turns.js';

export type { PlanningMember, PlanRecord, WeekInputs } from './plan-record.js';

export type SolvedWeek = Pick<PlanRecord, 'inputs' | 'terms' | 'work'> & { plan: WeekPlan };

export async function planWeek(inputs: WeekInputs): Promise<PlanRecord> {
  return recordOf(await solveWithHistory(inputs));
}

/** The plan alone, for those who try many and store none. */
export async function solveWithHistory(inputs: WeekInputs): Promise<SolvedWeek> {
  const standingOf = standingsIn(inputs);
  const seats = sum(inputs.chores, seatCount);
  const present = inputs.members.filter(isPresent);
  const shares = guarded(
    inputs,
    present.map((member) => shareTerms(member, standingOf(member), seats)),
  );
  const trial = await solveWeekAsync(problemOf({ inputs, terms: shares }));
  if (inputs.mode === 'even') return { inputs, terms: shares, plan: trial };

  // Volunteering counts at once, or a volunteer would get an equal helping of the unwanted seats on top.
  const offers = new Map(trial.members.map(({ id, load, cost }) => [id, toThousandths((load - cost) * inputs.credit)]));
  const work = sum(trial.members, ({ id, cost }) => (offers.get(id) ?? 0) + cost * 1000);
  const weights = new Map(
    present.map((member) => [member.id, sumFor(standingOf(member), work, offers.get(member.id) ?? 0)]),
  );
  const terms = shares.map((member) => ({ ...member, weight: weights.get(member.id) }));
  return { inputs, terms, work, plan: await solveWeekAsync(problemOf({ inputs, terms })) };
}

/** Checks a plan against the rules, and adds what its explanation needs. */
export function recordOf(solved: SolvedWeek): PlanRecord {
  const problem = problemOf(solved);
  checkPlan(problem, solved.plan);
  // Who is in a bottleneck follows from their preferences, so that is not stored.
  const bottlenecks = findBottlenecks(problem).map(({ members: _, ...bottleneck }) => bottleneck);
  const guard = guardOutcome(solved);
  return { version: RECORD_VERSION, ...solved, bottlenecks, ...(guard && { guard }) };
}
