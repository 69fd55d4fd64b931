// Compiled and run by .ci/install-test, against the installed package alone.
import { solveWeek, solveWeekAsync, type WeekPlan, type WeekProblem } from 'fair-chores';

const problem: WeekProblem = {
  chores: [{ id: 'bins' }, { id: 'plants' }],
  members: [
    { id: 'ann', accepts: ['plants'] },
    { id: 'bob', accepts: ['bins'] },
  ],
};

const plan: WeekPlan = solveWeek(problem);
const holders = plan.assignments.map(({ chore, member }) => `${chore}: ${member}`).sort();
if (holders.join() !== 'bins: bob,plants: ann') throw new Error(`A wrong plan: ${holders}`);

// This many seats are solved on a worker thread, whose file must be found from the installed folder.
const large = await solveWeekAsync({
  chores: Array.from({ length: 400 }, (_, id) => ({ id: `${id}` })),
  members: [{ id: 'ann' }],
});
if (large.assignments.length !== 400) throw new Error('The large plan is incomplete.');

// @ts-expect-error Without the package's types, this would pass.
export const wrong: WeekProblem = { chores: 'bins' };
