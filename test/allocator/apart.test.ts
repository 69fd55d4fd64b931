import { expect, test } from 'vitest';
import { checkPlan, solveWeek, type WeekProblem } from '../../src/allocator/index.js';
import { findClashes } from '../../src/allocator/week/apart.js';
import { fillSeats } from '../../src/allocator/week/goals.js';
import { untangle } from '../../src/allocator/week/untangle.js';
import { resolveWeek } from '../../src/allocator/week/week.js';
import { makeShifts } from '../bench/solver-problems.js';
import { bestGoals, goals } from './brute-force.js';
import { forAll, randomWeek } from './small-weeks.js';

const WEEK = ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'];
const desk = (days: string[], ...ids: string[]) => ids.map((id) => ({ id, days, apart: 'desk' }));

test('nobody is their own backup, however keen', () => {
  const members = [{ id: 'keen', accepts: ['primary', 'backup'], recent: { backup: 1 } }, { id: 'other' }];
  const { assignments } = solveWeek({ chores: desk(['mon'], 'primary', 'backup'), members });
  expect(assignments.map((seat) => seat.member)).toEqual(['keen', 'other']);
});

test('a chore with no day is kept apart only from others with no day', () => {
  const plan = solveWeek({ chores: [...desk([], 'a', 'b'), ...desk(['mon'], 'c')], members: [{ id: 'x' }] });
  expect(plan.assignments.map((seat) => seat.day)).toEqual([null, 'mon']);
});

test('held seats may clash, and their holder gets no further rival', () => {
  const problem = {
    chores: desk([], 'a', 'b', 'c'),
    members: [{ id: 'x', held: [{ chore: 'a' }, { chore: 'b' }] }],
  };
  const plan = solveWeek(problem);
  checkPlan(problem, plan);
  expect(plan.uncovered).toEqual([{ chore: 'c', day: null, seats: 1 }]);
});

test('a search that is cut short says so, and still fills every seat that can be filled', () => {
  const problem: WeekProblem = { chores: desk(WEEK, 'a', 'b', 'c'), members: [{ id: 'x' }, { id: 'y' }] };
  const plan = solveWeek(problem);
  checkPlan(problem, plan);
  expect(plan.unproved).toBe(true);
  expect(plan.members.map((member) => member.load)).toEqual([7, 7]);
  expect(solveWeek(problem)).toEqual(plan);
});

test('untangling covers as many seats as brute force, from a plan with clashes or from none', () => {
  forAll(
    150,
    (random) => randomWeek(random, { seats: 7, apart: true, ranges: true, maxLoad: random.chance(0.7) }),
    (problem) => {
      const week = resolveWeek(problem);
      const [fewestUncovered] = bestGoals(problem)!;
      for (const start of [fillSeats(week), []]) {
        const seats = untangle(week, start);
        const placed = [...week.held, ...seats].map(({ turn, member }) => ({
          chore: turn.chore.id,
          day: turn.day.label,
          member: member.id,
        }));
        expect(findClashes(seats)).toEqual([]);
        expect(goals(problem, placed)[0]).toBe(fewestUncovered);
      }
    },
  );
});

test.each([
  [30, 3],
  [150, 30],
])('%i people cover two shifts a day for %i each', (members, people) => {
  const problem = makeShifts(members, people);
  const plan = solveWeek(problem);
  checkPlan(problem, plan);
  expect(plan.uncovered).toEqual([]);
});
