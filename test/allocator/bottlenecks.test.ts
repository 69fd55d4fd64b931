import { expect, test } from 'vitest';
import { type Bottleneck, findBottlenecks, solveWeek, type Turn, type WeekProblem } from '../../src/allocator/index.js';
import { costOf, everyPlan, holds, sum } from './brute-force.js';
import { forAll, randomWeek } from './small-weeks.js';

const turn = (chore: string, day: string | null = null) => ({ chore, day });
const touches = (part: Bottleneck, { chore, day }: Turn) =>
  part.turns.some((other) => other.chore === chore && other.day === day);
const shortfall = (parts: Bottleneck[]) => sum(parts.map((part) => part.needed - part.covered));

test('chores that compete for the same volunteers are one part, and others are apart', () => {
  const chores = [{ id: 'bins', people: 2 }, { id: 'bath', days: ['mon', 'thu'] }, { id: 'post' }, { id: 'plants' }];
  const members = [
    { id: 'a', accepts: ['bins', 'bath'], cap: 2 },
    { id: 'b', accepts: ['bins'] },
    { id: 'c', accepts: ['plants'] },
  ];
  expect([{ chores, members }].flatMap(findBottlenecks)).toEqual([
    {
      kind: 'volunteers',
      turns: [turn('bins'), turn('bath', 'mon'), turn('bath', 'thu')],
      needed: 4,
      covered: 3,
      members: ['a', 'b'],
    },
    { kind: 'volunteers', turns: [turn('post')], needed: 1, covered: 0, members: [] },
  ]);
});

test('only the days that are short are named', () => {
  const members = [{ id: 'a', accepts: ['bins'], away: ['thu'] }, { id: 'b' }];
  expect(findBottlenecks({ chores: [{ id: 'bins', days: ['mon', 'thu'] }], members })).toMatchObject([
    { turns: [turn('bins', 'thu')] },
  ]);
});

test('uncovered and held seats are not counted as a want of volunteers', () => {
  const members = [{ id: 'a', accepts: ['sofa'] }, { id: 'b' }, { id: 'c', held: [{ chore: 'sofa' }] }];
  expect(findBottlenecks({ chores: [{ id: 'sofa', people: 5 }], members })).toEqual([
    { kind: 'uncovered', turns: [turn('sofa')], needed: 4, covered: 2, members: ['a', 'b'] },
    { kind: 'volunteers', turns: [turn('sofa')], needed: 2, covered: 1, members: ['a'] },
  ]);
});

test.each([false, true])('they account for every uncovered and unwanted seat (limits on load: %s)', (maxLoad) => {
  forAll(
    200,
    (random) => ({ ...randomWeek(random, { members: 6, seats: 16, maxLoad }), malfare: random.pick([undefined, 2]) }),
    (problem) => {
      const plan = solveWeek(problem);
      const parts = findBottlenecks(problem);
      const [hard, soft] = ['uncovered', 'volunteers'].map((kind) => parts.filter((part) => part.kind === kind));
      const heldCost = sum(problem.members.map((member) => costOf(problem, member, member.held!)));
      expect(shortfall(hard!)).toBe(sum(plan.uncovered.map((each) => each.seats)));
      expect(shortfall(soft!)).toBe(sum(plan.members.map((member) => member.cost)) - heldCost);

      for (const each of plan.uncovered) expect(hard!.filter((part) => touches(part, each))).toHaveLength(1);
      for (const seat of plan.assignments) {
        if (!seat.unwanted || holds(problem.members.find((member) => member.id === seat.member)!, seat)) continue;
        expect(soft!.filter((part) => touches(part, seat))).toHaveLength(1);
      }
    },
  );
});

test('with ranges and `apart`, they account for every uncovered seat, and for no more than the unwanted ones', () => {
  forAll(
    60,
    (random) => randomWeek(random, { members: 5, seats: 12, ranges: true, apart: random.chance(0.5) }),
    (problem) => {
      const plan = solveWeek(problem);
      const parts = findBottlenecks(problem);
      const [hard, soft] = ['uncovered', 'volunteers'].map((kind) => parts.filter((part) => part.kind === kind));
      expect(shortfall(hard!)).toBe(sum(plan.uncovered.map((each) => each.seats)));
      expect(shortfall(soft!)).toBeLessThanOrEqual(sum(plan.members.map((member) => member.cost)));
    },
  );
});

test('a volunteer counts only up to the top of their range', () => {
  const problem: WeekProblem = {
    chores: [{ id: 'bins', days: ['mon', 'tue', 'wed'] }],
    members: [
      { id: 'a', accepts: ['bins'], range: [1, 2] },
      { id: 'b', range: [1, 2] },
    ],
  };
  expect(findBottlenecks(problem)).toMatchObject([{ kind: 'volunteers', needed: 3, covered: 2, members: ['a'] }]);
});

test('no plan covers more of a part than it says, and some plan covers as much', () => {
  forAll(
    150,
    (random) =>
      randomWeek(random, { maxLoad: random.chance(0.3), ranges: random.chance(0.3), apart: random.chance(0.3) }),
    (problem) => {
      const limited =
        problem.members.some((member) => member.maxLoad !== undefined || member.range) ||
        problem.chores.some((chore) => chore.apart);
      for (const part of findBottlenecks(problem).filter(({ kind }) => kind === 'uncovered' || !limited)) {
        let most = 0;
        everyPlan(problem, (placed) => {
          const covered = problem.members.map((member) => {
            const seats = placed.filter(
              (seat) => seat.member === member.id && touches(part, seat) && !holds(member, seat),
            );
            const added = costOf(problem, member, [...member.held!, ...seats]) - costOf(problem, member, member.held!);
            return seats.length - (part.kind === 'volunteers' ? added : 0);
          });
          most = Math.max(most, sum(covered));
        });
        expect(part.covered).toBe(most);
        expect(part.needed).toBeGreaterThan(most);
      }
    },
  );
});
