import { expect, test } from 'vitest';
import { checkPlan, solveWeek, type WeekPlan, type WeekProblem } from '../../src/allocator/index.js';

// Its plan: ana has both days of dishes, and bins, which is unwanted; ben holds one seat of the sofa.
const original: WeekProblem = {
  chores: [{ id: 'dishes', days: ['mon', 'tue'] }, { id: 'bins' }, { id: 'sofa', people: 2 }],
  members: [
    { id: 'ana', accepts: ['dishes'], cannot: ['sofa'] },
    { id: 'ben', maxLoad: 0, held: [{ chore: 'sofa' }] },
  ],
};

test.each<[string, (problem: WeekProblem, plan: WeekPlan) => unknown]>([
  ['"ana" may not take "bins"', ({ members }) => members[0]!.cannot!.push('bins')],
  ['"ana" may not take "bins"', ({ chores }) => Object.assign(chores[1]!, { only: ['ben'] })],
  ['"ana" may not take "dishes" on tue', ({ members }) => Object.assign(members[0]!, { away: ['tue'] })],
  [
    '"ana" may not take "dishes" on tue',
    ({ members }) => Object.assign(members[0]!, { cannotOn: { dishes: ['tue'] } }),
  ],
  [
    '"ana" has "bins" and "sofa", which must be kept apart',
    ({ chores, members }, plan) => {
      for (const chore of chores) chore.apart = 'desk';
      members[0]!.cannot = [];
      plan.uncovered.pop();
      plan.assignments.push({ chore: 'sofa', day: null, member: 'ana', unwanted: true });
    },
  ],
  ['"ana" has more than 2 seats', ({ members }) => Object.assign(members[0]!, { maxLoad: 2 })],
  ['"ben" has lost "bins"', ({ members }) => members[1]!.held!.push({ chore: 'bins' })],
  ['"ben" has two seats', (_, plan) => plan.uncovered.pop() && plan.assignments.push(plan.assignments[3]!)],
  ['"sofa" has too few seats', (_, plan) => plan.uncovered.pop()],
  ['"dishes" on mon has too many seats', (_, plan) => plan.assignments.push(plan.assignments[0]!)],
  ['"dishes" on wed is not a turn', (_, plan) => Object.assign(plan.assignments[0]!, { day: 'wed' })],
  ['"zed" is not a member', (_, plan) => Object.assign(plan.assignments[0]!, { member: 'zed' })],
  ['it lists 1 of 2 members', (_, plan) => plan.members.pop()],
  ['"ana" has load 3 and cost 1, not 3 and 0', (_, plan) => plan.members[0]!.cost--],
  ['the wrong seats of "ana"', (_, plan) => Object.assign(plan.assignments[0]!, { unwanted: true })],
  [
    'the wrong seats of "ana"',
    (_, plan) => plan.assignments.slice(1, 3).map((seat) => Object.assign(seat, { unwanted: !seat.unwanted })),
  ],
])('finds that %s', (message, spoil) => {
  const problem = structuredClone(original);
  const plan = solveWeek(problem);
  checkPlan(problem, plan);
  spoil(problem, plan);
  expect(() => checkPlan(problem, plan)).toThrow(message);
});
