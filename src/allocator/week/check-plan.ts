import { memberOracle } from './member-oracle.js';
import type { Assignment, Turn, WeekChore, WeekMember, WeekPlan, WeekProblem } from './types.js';
import { byId, turnsOf } from './week.js';

/**
 * Throws if a plan breaks a hard rule, loses a seat, or reports loads, costs or marks that the members' cost oracles
 * do not bear out. It reads the problem afresh rather than trust the solver's tables. It does not check optimality.
 */
export function checkPlan(problem: WeekProblem, plan: WeekPlan): void {
  checkSeatCounts(problem, plan);
  const chores = byId(problem.chores, 'chores');
  const seatsOf = new Map(problem.members.map((member): [string, Assignment[]] => [member.id, []]));
  for (const seat of plan.assignments) {
    if (!seatsOf.get(seat.member)?.push(seat)) fail(`"${seat.member}" is not a member`);
  }
  const rows = new Map(plan.members.map((row) => [row.id, row]));
  if (plan.members.length !== seatsOf.size) fail(`it lists ${plan.members.length} of ${seatsOf.size} members`);

  for (const member of problem.members) {
    const seats = seatsOf.get(member.id)!;
    checkHardRules(member, seats, chores);
    const oracle = memberOracle(problem, member);
    const cost = oracle(seats.map((seat) => seat.chore));
    const row = rows.get(member.id);
    if (row?.load !== seats.length || row.cost !== cost) {
      fail(`"${member.id}" has load ${seats.length} and cost ${cost}, not ${row?.load} and ${row?.cost}`);
    }
    const volunteered = seats.filter((seat) => !seat.unwanted).map((seat) => seat.chore);
    if (volunteered.length !== seats.length - cost || oracle(volunteered) !== 0) {
      fail(`the wrong seats of "${member.id}" are marked unwanted`);
    }
  }
}

function checkSeatCounts(problem: WeekProblem, plan: WeekPlan): void {
  const left = new Map<string, number>();
  for (const chore of problem.chores) {
    for (const { day, people } of turnsOf(chore)) left.set(nameOf({ chore: chore.id, day }), people);
  }
  const take = (turn: Turn, seats: number): void => {
    const name = nameOf(turn);
    if (!left.has(name)) fail(`${name} is not a turn`);
    if (!(seats >= 1)) fail(`${name} has ${seats} uncovered seats`);
    left.set(name, left.get(name)! - seats);
  };
  for (const seat of plan.assignments) take(seat, 1);
  for (const turn of plan.uncovered) take(turn, turn.seats);
  for (const [name, seats] of left) if (seats !== 0) fail(`${name} has too ${seats > 0 ? 'few' : 'many'} seats`);
}

function checkHardRules(member: WeekMember, seats: Assignment[], chores: Map<string, WeekChore>): void {
  const { id, cannot, away, maxLoad = Infinity } = member;
  const cannotOn = new Map(Object.entries(member.cannotOn ?? {}));
  const held = new Set(member.held?.map(nameOf));
  const taken = new Set(seats.map(nameOf));
  if (taken.size < seats.length) fail(`"${id}" has two seats of one turn`);
  for (const name of held) if (!taken.has(name)) fail(`"${id}" has lost ${name}, which they held`);
  if (seats.length > Math.max(maxLoad, held.size)) fail(`"${id}" has more than ${maxLoad} seats`);

  for (const seat of seats.filter((each) => !held.has(nameOf(each)))) {
    const barred = cannot?.includes(seat.chore) || chores.get(seat.chore)?.only?.includes(id) === false;
    const daysOff = [...(away ?? []), ...(cannotOn.get(seat.chore) ?? [])];
    if (barred || (seat.day !== null && daysOff.includes(seat.day))) fail(`"${id}" may not take ${nameOf(seat)}`);

    const apart = chores.get(seat.chore)?.apart;
    if (apart === undefined) continue;
    const rival = seats.find(
      (other) => other !== seat && other.day === seat.day && chores.get(other.chore)?.apart === apart,
    );
    if (rival) fail(`"${id}" has ${nameOf(seat)} and ${nameOf(rival)}, which must be kept apart`);
  }
}

function nameOf({ chore, day = null }: { chore: string; day?: string | null }): string {
  return day === null ? JSON.stringify(chore) : `${JSON.stringify(chore)} on ${day}`;
}

function fail(cause: string): never {
  throw new Error(`The plan is wrong: ${cause}.`);
}
