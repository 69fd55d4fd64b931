import { describe, expect, test } from 'vitest';
import { checkPlan, refineWeek, solveWeek, type WeekAims, type WeekProblem } from '../../src/allocator/index.js';
import type { Random } from '../bench/random.js';
import { compare, everyPlan, goals, type Placed, sum } from './brute-force.js';
import { CRITERIA, forAll, randomWeek } from './small-weeks.js';

const WORKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri'];

const refined = (problem: WeekProblem, aims: WeekAims) => refineWeek(problem, solveWeek(problem), aims);
const who = (problem: WeekProblem, aims: WeekAims) => refined(problem, aims).assignments.map((seat) => seat.member);

function randomCase(random: Random, criterion: Partial<WeekProblem>, efforts: number[]) {
  const shape = { ranges: true, maxLoad: random.chance(0.3), apart: random.chance(0.3) };
  const problem = { ...randomWeek(random, shape), ...criterion };
  for (const [at, chore] of problem.chores.entries()) chore.effort = efforts[at % efforts.length]!;
  const names = problem.members.map((member) => member.id);
  const aims: WeekAims = {
    due: Object.fromEntries(names.map((id) => [id, random.between(-2, 12) / 2])),
    slack: random.pick([0.5, 1, 2, Infinity]),
    lastHolders: Object.fromEntries(problem.chores.map(({ id }) => [id, random.sample(names, 1)])),
    weekdays: Object.fromEntries(names.map((id) => [id, WORKDAYS.map(() => random.between(-4, 4) / 2)])),
  };
  return { problem, aims };
}

/** The goals of refining, written out plainly. */
function refinedGoals(problem: WeekProblem, aims: WeekAims, placed: Placed[]) {
  const exact = goals(problem, placed);
  const efforts = new Map(problem.chores.map(({ id, effort }) => [id, effort!]));
  if (new Set(efforts.values()).size === 1) return [...exact, ...dayGoals(problem, aims, placed)];

  const excesses = problem.members.map(
    ({ id }) =>
      sum(placed.filter((seat) => seat.member === id).map((seat) => efforts.get(seat.chore)!)) - aims.due[id]!,
  );
  const beyond = sum(excesses.map((excess) => Math.max(0, Math.abs(excess) - aims.slack) ** 2));
  const distance = sum(excesses.map((excess) => excess ** 2));
  const [middle, last, loads] = [exact.slice(2, -2), exact.slice(-2), problem.members.length];
  const points = problem.mode === 'even' ? [distance, ...middle.slice(loads)] : [...middle.slice(0, -loads), distance];
  return [exact[0]!, beyond, ...points, ...last, ...dayGoals(problem, aims, placed)];
}

function dayGoals(problem: WeekProblem, aims: WeekAims, placed: Placed[]) {
  const runs = problem.chores.flatMap(({ id, days }) => {
    const holders = (days?.length ? days : [null]).map((day) =>
      placed.filter((seat) => seat.chore === id && seat.day === day).map((seat) => seat.member),
    );
    const before = [aims.lastHolders![id]!, ...holders];
    return holders.flatMap((names, at) =>
      names.filter((name) => before[at]!.includes(name)).map(() => holders.length - at),
    );
  });
  const cells = problem.members.flatMap(({ id }) =>
    WORKDAYS.map((day, at) => ({
      ahead: aims.weekdays![id]![at]!,
      seats: placed.filter((seat) => seat.member === id && seat.day === day).length,
    })),
  );
  return [
    runs.length,
    sum(runs),
    sum(cells.map(({ ahead, seats }) => (ahead + seats) ** 2)),
    sum(cells.map(({ seats }) => seats * (seats - 1))),
  ];
}

function isOneExchangeAway(plan: Placed[], other: Placed[]) {
  const lacking = (some: Placed[], rest: Placed[]) =>
    some.filter((a) => !rest.some((b) => a.chore === b.chore && a.day === b.day && a.member === b.member));
  const [gone, come] = [lacking(plan, other), lacking(other, plan)];
  const turns = (seats: Placed[]) => String(seats.map((seat) => `${seat.chore} ${seat.day}`).sort());
  const people = (seats: Placed[]) => String(seats.map((seat) => seat.member).sort());
  return turns(gone) === turns(come) && (gone.length === 1 || (gone.length === 2 && people(gone) === people(come)));
}

describe.each(Object.entries(CRITERIA))('%s', (_, criterion) => {
  test.each([[[2]], [[1, 3, 0, 2.5]]])('with efforts %j, no hand-over or swap does better', (efforts) => {
    forAll(
      50,
      (random) => randomCase(random, criterion, efforts),
      ({ problem, aims }) => {
        const solved = solveWeek(problem);
        const plan = refineWeek(problem, solved, aims);
        checkPlan(problem, plan);
        expect(plan.assignments).toHaveLength(solved.assignments.length);
        expect(plan).not.toHaveProperty('unproved');
        if (efforts.length === 1) expect(goals(problem, plan.assignments)).toEqual(goals(problem, solved.assignments));

        const reached = refinedGoals(problem, aims, plan.assignments);
        expect(compare(reached, refinedGoals(problem, aims, solved.assignments))).toBeLessThanOrEqual(0);
        everyPlan(problem, (other) => {
          if (!isOneExchangeAway(plan.assignments, other)) return;
          expect(compare(reached, refinedGoals(problem, aims, other))).toBeLessThanOrEqual(0);
        });
        expect(refineWeek(problem, plan, aims)).toEqual(plan);
      },
    );
  });
});

test('one large chore is set against several small ones', () => {
  const chores = [{ id: 'floors', effort: 3 }, { id: 'bins' }, { id: 'post' }, { id: 'plants' }];
  const members = [{ id: 'ann', accepts: ['floors'] }, { id: 'bo' }];
  expect(who({ chores, members }, { due: { ann: 3, bo: 3 }, slack: 0.5 })).toEqual(['ann', 'bo', 'bo', 'bo']);
});

test('where no two people can swap, three pass their seats round', () => {
  const chores = [{ id: 'bins' }, { id: 'floors', effort: 3 }, { id: 'windows', effort: 3 }];
  const members = [
    { id: 'ann', accepts: ['bins'], cannot: ['windows'], maxLoad: 1 },
    { id: 'bo', accepts: ['floors'], cannot: ['bins'], maxLoad: 1 },
    { id: 'cy', accepts: ['windows'], cannot: ['floors'], maxLoad: 1 },
  ];
  expect(who({ chores, members }, { due: { ann: 3, bo: 3, cy: 1 }, slack: 1 })).toEqual(['cy', 'ann', 'bo']);
  expect(who({ chores, members }, { due: { ann: 3, bo: 3, cy: 1 }, slack: 2 })).toEqual(['ann', 'bo', 'cy']);
});

test('someone who is far behind leaves a seat for a larger one that is uncovered, but never for a smaller', () => {
  const chores = [{ id: 'lunch' }, { id: 'dinner', effort: 3 }];
  const leftOpen = (accepted: string, due: number) =>
    refined(
      { chores, members: [{ id: 'ann', accepts: [accepted], maxLoad: 1 }] },
      { due: { ann: due }, slack: 1 },
    ).uncovered.map(({ chore }) => chore);
  expect(leftOpen('lunch', 2)).toEqual(['dinner']);
  expect(leftOpen('lunch', 3)).toEqual(['lunch']);
  expect(leftOpen('dinner', 0)).toEqual(['lunch']);
});

test('someone without a due is given nothing', () => {
  const chores = [{ id: 'floors', effort: 3 }, { id: 'bins' }];
  const problem = { chores, members: [{ id: 'ann' }, { id: 'constructor', accepts: ['floors', 'bins'] }] };
  const allAnns = solveWeek({ chores, members: [{ id: 'ann' }, { id: 'constructor', maxLoad: 0 }] });
  const { members } = refineWeek(problem, allAnns, { due: { ann: 0 }, slack: 1 });
  expect(members.map((member) => member.load)).toEqual([2, 0]);
});

test('two people alternate, across the weekend too', () => {
  const problem = { chores: [{ id: 'support', days: WORKDAYS }], members: [{ id: 'a' }, { id: 'b' }] };
  const aims = (last: string) => ({ due: { a: 2.5, b: 2.5 }, slack: 1, lastHolders: { support: [last] } });
  expect(who(problem, aims('a')).join('')).toBe('babab');
  expect(who(problem, aims('b')).join('')).toBe('ababa');
});

test.each([[['mon', 'sun']], [['2027-01-04', '2027-01-10']]])('each weekday of %j goes round', (days) => {
  const problem = { chores: [{ id: 'lunch', days }], members: [{ id: 'a' }, { id: 'b' }] };
  const aims = (ahead: string) => ({ due: { a: 1, b: 1 }, slack: 1, weekdays: { [ahead]: [0, 0, 0, 0, 0, 0, 1] } });
  expect(who(problem, aims('a'))).toEqual(['a', 'b']);
  expect(who(problem, aims('b'))).toEqual(['b', 'a']);
});

test('three people pass days round where no swap would help', () => {
  const chores = [{ id: 'support', days: ['mon', 'tue', 'wed'] }];
  const problem = { chores, members: ['a', 'b', 'c'].map((id) => ({ id, maxLoad: 1 })) };
  const solved = solveWeek(problem);
  const [mon, tue, wed] = solved.assignments.map((seat) => seat.member) as [string, string, string];
  // Each is behind on the next day, and far ahead on the one after.
  const weekdays = { [mon]: [0, -1, 3], [tue]: [3, 0, -1], [wed]: [-1, 3, 0] };
  const { assignments } = refineWeek(problem, solved, { due: { a: 1, b: 1, c: 1 }, slack: 1, weekdays });
  expect(assignments.map((seat) => seat.member)).toEqual([wed, mon, tue]);
});

test('a plan of another problem is refused', () => {
  const plan = solveWeek({ chores: [{ id: 'bins' }], members: [{ id: 'ann' }] });
  const other = { chores: [{ id: 'post' }], members: [{ id: 'ann' }] };
  expect(() => refineWeek(other, plan, { due: {}, slack: 1 })).toThrow('no seat of "bins" for "ann"');
});
