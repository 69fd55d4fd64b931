import { checkPlan, findBottlenecks, solveWeek, solveWeekAsync, type WeekPlan } from '../../allocator/index.js';
import { groupBy, sum } from '../lists.js';
import { toThousandths } from '../thousandths.js';
import { guarded, guardOutcome } from './guard.js';
import { type PlanRecord, RECORD_VERSION, type WeekInputs } from './plan-record.js';
import { problemOf } from './problem.js';
import { isPresent, shareTerms, standingsIn, sumFor } from './terms.js';
import { seatCount } from './turns.js';

export type { PlanningMember, PlanRecord, WeekInputs } from './plan-record.js';

type Unsolved = Pick<PlanRecord, 'inputs' | 'terms' | 'work'>;
export type SolvedWeek = Unsolved & { plan: WeekPlan };

export async function planWeek(inputs: WeekInputs): Promise<PlanRecord> {
  return recordOf(await solveWithHistory(inputs));
}

/** The plan alone, for those who try many and store none. */
export async function solveWithHistory(inputs: WeekInputs): Promise<SolvedWeek> {
  const trial = withShares(inputs);
  const plan = await solveWeekAsync(problemOf(trial));
  if (inputs.mode === 'even') return { ...trial, plan };
  const final = withAdjustedWeights(trial, plan);
  return { ...final, plan: await solveWeekAsync(problemOf(final)) };
}

/** The same on this thread, so that it can be part of a transaction. For a week in which few seats are open. */
export function solveWithHistoryNow(inputs: WeekInputs): SolvedWeek {
  const trial = withShares(inputs);
  const plan = solveWeek(problemOf(trial));
  if (inputs.mode === 'even') return { ...trial, plan };
  const final = withAdjustedWeights(trial, plan);
  return { ...final, plan: solveWeek(problemOf(final)) };
}

function withShares(inputs: WeekInputs): Unsolved {
  const standingOf = standingsIn(inputs);
  const seats = sum(inputs.chores, seatCount);
  const shares = inputs.members.filter(isPresent).map((member) => shareTerms(member, standingOf(member), seats));
  return { inputs, terms: guarded(inputs, shares) };
}

/** Volunteering counts at once, or a volunteer would get an equal helping of the unwanted seats on top. */
function withAdjustedWeights({ inputs, terms }: Unsolved, trial: WeekPlan): Unsolved {
  const standingOf = standingsIn(inputs);
  const offers = new Map(trial.members.map(({ id, load, cost }) => [id, toThousandths((load - cost) * inputs.credit)]));
  const work = sum(trial.members, ({ id, cost }) => (offers.get(id) ?? 0) + cost * 1000);
  const weights = new Map(
    inputs.members
      .filter(isPresent)
      .map((member) => [member.id, sumFor(standingOf(member), work, offers.get(member.id) ?? 0)]),
  );
  return { inputs, work, terms: terms.map((member) => ({ ...member, weight: weights.get(member.id) })) };
}

/** Checks a plan against the rules, and adds what its explanation needs. */
export function recordOf(solved: SolvedWeek): PlanRecord {
  const problem = problemOf(solved);
  checkPlan(problem, solved.plan);
  const bottlenecks = joinedByChore(findBottlenecks(problem));
  const guard = guardOutcome(solved);
  return { version: RECORD_VERSION, ...solved, bottlenecks, ...(guard && { guard }) };
}

/**
 * Each day of a chore that nobody offers is a bottleneck of its own, but to a reader they are one.
 * Who is in a bottleneck follows from their preferences, so that is left out.
 */
function joinedByChore(bottlenecks: PlanRecord['bottlenecks']): PlanRecord['bottlenecks'] {
  const byChore = groupBy(bottlenecks, (part) =>
    part.turns.length === 1 ? `${part.kind} ${part.turns[0]?.chore}` : part,
  );
  return [...byChore.values()].map((parts) => ({
    kind: parts[0].kind,
    turns: parts.flatMap(({ turns }) => turns),
    needed: sum(parts, ({ needed }) => needed),
    covered: sum(parts, ({ covered }) => covered),
  }));
}
