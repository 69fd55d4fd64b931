import { refineWeek, solveWeek, type WeekPlan, type WeekProblem } from '../../allocator/index.js';
import { groupBy, sum } from '../lists.js';
import type { Oracles } from './oracles.js';
import type { Plan, Target } from './plan.js';
import { aimsOf, problemOf } from './problem.js';
import { isPresent, type PlanningMember, type PlanningSeat, type Snapshot, turnKey } from './snapshot.js';
import { workOf } from './targets.js';

/** A chore is only rested where there are at least this many people for each of its seats. */
const PEOPLE_A_RESTED_SEAT = 3;

export interface Allocation extends Pick<Plan, 'rested' | 'proof' | 'slack'> {
  /** By the snapshot's own open seats. Those that nobody can have are missing. */
  holders: Map<PlanningSeat, string>;
  problem: WeekProblem;
  solution: WeekPlan;
}

type Solved = Pick<Allocation, 'rested' | 'problem' | 'solution'>;

/** Shares out the snapshot's open seats. */
export function allocate(snapshot: Snapshot, targets: Target[], oracles: Oracles): Allocation {
  const { problem, rested, ...solved } = solveWithRest(problemOf(snapshot, targets, oracles), [
    ...dueRest(snapshot, oracles),
    ...restFromUnpaid(snapshot, oracles),
  ]);
  const aims = aimsOf(snapshot, targets, workOf(snapshot).meanEffort);
  const solution = refineWeek(problem, solved.solution, aims);
  const effortsDiffer = new Set(problem.chores.map(({ effort }) => effort)).size > 1;
  const proof = solution.unproved ? 'none' : effortsDiffer ? 'no-better-swap' : 'best';
  const slack = effortsDiffer && aims.slack < Infinity ? aims.slack : undefined;
  return { holders: holdersOf(snapshot, solution), problem, solution, rested, proof, slack };
}

/** Two weeks running with a chore that is off someone's list spares them the third, if there are plenty of others. */
function dueRest({ chores, members, open, held }: Snapshot, oracles: Oracles): Plan['rested'] {
  const present = members.filter(isPresent);
  const seatsOf = groupBy([...open, ...held], ({ chore }) => chore);
  const restable = new Set(
    chores
      .filter(({ effort, stayWeeks, owner }) => effort > 0 && !stayWeeks && owner === undefined)
      .map(({ id }) => id)
      .filter((id) => PEOPLE_A_RESTED_SEAT * (seatsOf.get(id)?.length ?? Infinity) <= present.length),
  );
  return present.flatMap(({ id, history: { running = [] } }) =>
    running
      .filter((chore) => restable.has(chore) && !oracles(id).caps.accepts.includes(chore))
      .map((chore) => ({ id, chore })),
  );
}

/**
 * No balance moves a chore that earns nothing on from its volunteers. So where only some are happy to do it, those who
 * have lately had more of it than the mean sit it out.
 */
function restFromUnpaid(snapshot: Snapshot, oracles: Oracles): Plan['rested'] {
  const unpaid = snapshot.chores.filter(({ effort, owner }) => effort === 0 && owner === undefined);
  return unpaid.flatMap(({ id: chore, only }) => {
    const able = snapshot.members.filter(
      (member) => isPresent(member) && !member.cannot?.includes(chore) && (only?.includes(member.id) ?? true),
    );
    const happy = able.filter(({ id }) => oracles(id).caps.accepts.includes(chore));
    if (happy.length === able.length || !snapshot.open.some((seat) => seat.chore === chore)) return [];
    const lately = ({ history }: PlanningMember): number => history.recent?.[chore] ?? 0;
    const mean = sum(able, lately) / able.length;
    return able.filter((member) => lately(member) > mean).map(({ id }) => ({ id, chore }));
  });
}

/** A rest never leaves a seat open. Where it would, those from the chores that are short go first, and then all. */
function solveWithRest(problem: WeekProblem, due: Plan['rested']): Solved {
  const solve = (rested: Plan['rested']): Solved => {
    const restOf = groupBy(rested, ({ id }) => id);
    const members = problem.members.map((member) => {
      const barred = (restOf.get(member.id) ?? []).map(({ chore }) => chore);
      return { ...member, cannot: [...(member.cannot ?? []), ...barred] };
    });
    return { rested, problem: { ...problem, members }, solution: solveWeek({ ...problem, members }) };
  };

  const withAll = solve(due);
  if (due.length === 0 || openIn(withAll.solution) === 0) return withAll;
  const unavoidable = fewestOpen(problem);
  if (openIn(withAll.solution) <= unavoidable) return withAll;
  const short = new Set(withAll.solution.uncovered.map(({ chore }) => chore));
  const withSome = solve(due.filter(({ chore }) => !short.has(chore)));
  return openIn(withSome.solution) <= unavoidable ? withSome : solve([]);
}

function openIn({ uncovered }: WeekPlan): number {
  return sum(uncovered, ({ seats }) => seats);
}

/** Only the hard rules decide this, and a week with nothing else is far quicker to solve. */
function fewestOpen({ chores, members }: WeekProblem): number {
  const rules = members.map(({ id, cannot, away, cannotOn, maxLoad, held }) => ({
    id,
    cannot,
    away,
    cannotOn,
    maxLoad,
    held,
  }));
  return openIn(solveWeek({ chores, members: rules }));
}

function holdersOf({ open, held }: Snapshot, { assignments }: WeekPlan): Map<PlanningSeat, string> {
  const wasHeld = new Set(held.map((seat) => turnKey(seat) + seat.holder));
  const waiting = groupBy(
    assignments.filter((seat) => !wasHeld.has(turnKey(seat) + seat.member)),
    turnKey,
  );
  return new Map(
    open.flatMap((seat) => {
      const assignment = waiting.get(turnKey(seat))?.shift();
      return assignment ? [[seat, assignment.member] as const] : [];
    }),
  );
}
