import { describe, expect, test } from 'vitest';
import {
  checkPlan,
  leximinGain,
  malfareGain,
  memberOracle,
  parseWeekProblem,
  solveWeek,
  solveWeekAsync,
  type WeekMember,
  type WeekProblem,
  yankeeSwap,
} from '../../src/allocator/index.js';
import { makeProblem } from '../bench/solver-problems.js';
import { bestGoals, compare, goals, holds, type Placed, sum } from './brute-force.js';
import { CRITERIA, forAll, randomWeek, type Shape, turns } from './small-weeks.js';

const chores = (...ids: string[]) => ids.map((id) => ({ id }));
const costs = (problem: WeekProblem) => solveWeek(problem).members.map((member) => member.cost);
const who = (problem: WeekProblem) => solveWeek(problem).assignments.map((seat) => seat.member);

describe.each(Object.entries(CRITERIA))('%s', (_, criterion) => {
  test.each<Shape>([
    {},
    { maxLoad: true },
    { ranges: true },
    { ranges: true, maxLoad: true },
    { apart: true },
    { apart: true, ranges: true, maxLoad: true },
  ])('matches brute force on every goal, with %j', (shape) => {
    forAll(
      70,
      (random) => ({ ...randomWeek(random, shape), ...criterion }),
      (problem) => {
        const plan = solveWeek(problem);
        checkPlan(problem, plan);
        expect(goals(problem, plan.assignments)).toEqual(bestGoals(problem));
        expect(plan).not.toHaveProperty('unproved');
      },
    );
  });

  test('a larger week has the same goals when reordered, or when part of its plan is held', () => {
    forAll(
      20,
      (random) => ({
        ...randomWeek(random, { members: 20, seats: 60, maxLoad: random.chance(0.5), ranges: random.chance(0.5) }),
        ...criterion,
      }),
      (problem) => {
        const { assignments } = solveWeek(problem);
        const reversed = { ...problem, chores: problem.chores.toReversed(), members: problem.members.toReversed() };
        const members = problem.members.map((member) => ({
          ...member,
          held: assignments.filter((seat, at) => seat.member === member.id && (at % 3 === 0 || holds(member, seat))),
        }));
        for (const variant of [reversed, { ...problem, members }]) {
          const plan = solveWeek(variant);
          checkPlan(variant, plan);
          expect(goals(problem, plan.assignments)).toEqual(goals(problem, assignments));
        }
      },
    );
  });
});

test.each([undefined, 2, 3])('agrees with Yankee Swap on the costs (malfare: %s)', (malfare) => {
  forAll(
    50,
    (random) => ({ ...randomWeek(random, { members: 10, seats: 40, rules: false }), malfare }),
    (problem) => {
      const weights = problem.members.map((member) => member.weight!);
      const gain = malfare
        ? malfareGain(
            weights.map((weight) => weight ** (1 - malfare)),
            malfare,
          )
        : leximinGain(weights);
      const seats = turns(problem).map((turn) => turn.chore.id);
      const swap = yankeeSwap(
        seats,
        problem.members.map((member) => memberOracle(problem, member)),
        gain,
      );
      const placed = swap.bundles.flatMap((bundle, at) =>
        bundle.map((chore) => ({ chore, day: null, member: `m${at}` })),
      );
      const upToCosts = (plan: Placed[]) => goals(problem, plan).slice(0, malfare ? 3 : 2 + weights.length);
      expect(upToCosts(solveWeek(problem).assignments)).toEqual(upToCosts(placed));
      expect(sum(costs(problem))).toBe(sum(swap.costs));
    },
  );
});

test('a range outranks what people ask for, and `listsFirst` gives someone over their cap a chore from their list', () => {
  const members = ['a', 'b'].map(
    (id): WeekMember => ({ id, accepts: [id], cap: 0, recent: { [id]: 5 }, range: [1, 1] }),
  );
  expect(who({ chores: chores('a', 'b'), members })).toEqual(['b', 'a']);
  expect(who({ chores: chores('a', 'b'), members, listsFirst: true })).toEqual(['a', 'b']);
  const keen: WeekMember = { id: 'keen', accepts: ['a', 'b'], range: [1, 1] };
  expect(costs({ chores: chores('a', 'b'), members: [keen, { id: 'other' }] })).toEqual([0, 1]);
});

test('a chore with no effort is given out, and is the first to be marked unwanted', () => {
  const problem = parseWeekProblem({
    chores: [{ id: 'a', effort: 0 }, { id: 'b' }],
    members: [{ id: 'x', accepts: ['a', 'b'], cap: 1 }],
  });
  expect(solveWeek(problem).assignments.map((seat) => seat.unwanted)).toEqual([true, false]);
});

test('weights of 1 and 3 share two unwanted chores as 0 and 2', () => {
  expect(costs({ chores: chores('a', 'b'), members: [{ id: 'x' }, { id: 'y', weight: 3 }] })).toEqual([0, 2]);
});

test('1 / 0.1 ties with 3 / 0.3, and the tie goes to the larger weight', () => {
  const members = [
    { id: 'x', weight: 0.1 },
    { id: 'y', weight: 0.3 },
  ];
  expect(costs({ chores: chores('a', 'b', 'c'), members })).toEqual([0, 3]);
});

test.each<{ malfare?: number; weight: number; limit: Partial<WeekMember> }>([
  { malfare: undefined, weight: 0.9, limit: { maxLoad: 1 } },
  { malfare: 2, weight: 0.22, limit: { maxLoad: 1 } },
  { malfare: undefined, weight: 0.9, limit: { range: [1, 1] } },
  { malfare: 2, weight: 0.22, limit: { range: [1, 1] } },
])('with limits on load, four take on a cost to spare one (%j)', ({ malfare, weight, limit }) => {
  // Each has room for one seat, and there are two ways to cover all: the first alone is unhappy, or all the others are.
  const ids = ['a', 'b', 'c', 'd', 'e'];
  const members = ids.map((id, at) => ({
    id: `m${at}`,
    weight: at === 0 ? weight : 1,
    ...limit,
    accepts: [at === 0 ? 'b' : id],
    cannot: ids.filter((_, chore) => chore !== at && chore !== (at + 1) % ids.length),
  }));
  expect(costs({ malfare, chores: chores(...ids), members })).toEqual([0, 1, 1, 1, 1]);
});

test('one member takes far more than their part when nobody else may', () => {
  const days = Array.from({ length: 200 }, (_, day) => `day ${day}`);
  const members = Array.from({ length: 30 }, (_, at) => ({ id: `m${at}` }));
  const plan = solveWeek({ chores: [{ id: 'a', days, only: ['m3', 'm7'] }], members });
  expect(plan.members.filter((member) => member.load > 0).map((member) => member.load)).toEqual([100, 100]);
});

test('a held seat stays, against every hard rule, and counts towards the load', () => {
  const holder = { id: 'x', held: [{ chore: 'a', day: 'mon' }], cannot: ['a'], away: ['mon'], maxLoad: 0 };
  expect(who({ chores: [{ id: 'a', days: ['mon', 'tue'], only: ['y'] }], members: [holder, { id: 'y' }] })).toEqual([
    'x',
    'y',
  ]);
  expect(who({ chores: chores('a', 'b'), members: [{ id: 'x', held: [{ chore: 'b' }] }, { id: 'y' }] })).toEqual([
    'y',
    'x',
  ]);
});

test('the volunteered seats are those of highest effort, then earliest day, then first chore', () => {
  const week = [
    { id: 'c', days: ['tue', 'fri'] },
    { id: 'b', days: ['tue'] },
    { id: 'a' },
    { id: 'heavy', days: ['sun'], effort: 2 },
  ];
  const volunteered = (cap: number) =>
    solveWeek({ chores: week, members: [{ id: 'x', accepts: ['a', 'b', 'c', 'heavy'], cap }] })
      .assignments.filter((seat) => !seat.unwanted)
      .map((seat) => `${seat.chore} ${seat.day}`);
  expect(volunteered(1)).toEqual(['heavy sun']);
  expect(volunteered(2)).toEqual(['b tue', 'heavy sun']);
  expect(volunteered(4)).toEqual(['c tue', 'c fri', 'b tue', 'heavy sun']);
});

test('no swap that keeps the costs and the repeats would spread the days better', () => {
  const clashes = (seats: Placed[]) =>
    sum(seats.map((a) => seats.filter((b) => a.day && a.day === b.day && a.member === b.member).length));
  const undated = (seats: Placed[]) => clashes(seats) - seats.filter((seat) => seat.day).length;
  forAll(
    60,
    (random) => randomWeek(random, { seats: 12, rules: false }),
    (problem) => {
      const { assignments, members } = solveWeek(problem);
      const oracles = problem.members.map((member) => memberOracle(problem, member));
      for (const a of assignments) {
        for (const b of assignments) {
          const swapped = assignments.map((seat) => ({
            ...seat,
            member: seat === a ? b.member : seat === b ? a.member : seat.member,
          }));
          if (undated(swapped) >= undated(assignments)) continue;
          const bundleOf = (id: string) => swapped.filter((seat) => seat.member === id).map((seat) => seat.chore);
          const sameCosts = members.every(({ id, cost }, at) => oracles[at]!(bundleOf(id)) === cost);
          expect(sameCosts && compare(goals(problem, swapped), goals(problem, assignments)) <= 0).toBe(false);
        }
      }
    },
  );
});

test.each<[Partial<WeekProblem>, string]>([
  [{ members: [{ id: 'x', weight: 0 }] }, 'The weight of "x" must be from 0.001'],
  [{ members: [{ id: 'x', share: 1 / 3 }] }, 'at most three decimals'],
  [{ members: [{ id: 'x', cap: Number.NaN }] }, 'The cap of "x" must be a whole number'],
  [{ members: [{ id: 'x', recent: { a: -1 } }] }, 'Each recent count of "x"'],
  [{ members: [{ id: 'x', range: [2, 1] }] }, 'The range of "x" must have its least first'],
  [{ members: [{ id: 'x', range: [0.5, 1] }] }, 'The least of the range of "x" must be a whole number'],
  [{ members: [{ id: 'x' }, { id: 'x' }] }, 'Two members have the id "x"'],
  [{ members: [{ id: 'x', held: [{ chore: 'a', day: 'mon' }] }] }, 'no such turn'],
  [{ members: ['x', 'y'].map((id) => ({ id, held: [{ chore: 'a' }] })) }, 'no seat left'],
  [{ chores: [{ id: 'a', people: 1.5 }] }, 'The number of people for "a"'],
  [{ mode: 'even', malfare: 2 }, 'only in willing mode'],
  [{ malfare: 21 }, 'from 1 to 20'],
])('refuses %j', (change, message) => {
  expect(() => solveWeek({ chores: chores('a'), members: [], ...change })).toThrow(message);
});

describe('solveWeekAsync', () => {
  const large = makeProblem(100, 400);

  test('gives each caller the same plan as solveWeek', async () => {
    const problems = [large, makeProblem(12, 30), { ...large, mode: 'even' as const }];
    expect(await Promise.all(problems.map(solveWeekAsync))).toEqual(problems.map(solveWeek));
  });

  test('lets the event loop turn during a large solve', async () => {
    const turned = new Promise((resolve) => setImmediate(resolve, 'turned'));
    const solved = solveWeekAsync(large);
    expect(await Promise.race([solved, turned])).toBe('turned');
    await solved;
  });

  test('rejects a bad problem, and carries on', async () => {
    await expect(solveWeekAsync({ ...large, malfare: 0 })).rejects.toThrow('Malfare must be');
    checkPlan(large, await solveWeekAsync(large));
  });
});
