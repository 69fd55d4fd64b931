import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solveWeek } from '../../../src/allocator/index.js';
import { readPlanRecord, withoutPreferences } from '../../../src/rota/fairness/plan-record.js';
import { planWeek } from '../../../src/rota/fairness/planner.js';
import { problemOf } from '../../../src/rota/fairness/problem.js';
import { newSeats, repairWeek } from '../../../src/rota/fairness/repair.js';
import { anyWeek, chores, costOf, loads, member, RULES, week } from './weeks.js';

const termsOf = (record, id) => record.terms.find((terms) => terms.id === id);
const open = ({ plan }) => plan.uncovered.reduce((total, { seats }) => total + seats, 0);

describe('planWeek', () => {
  it('measures a balance against the others’, in seats of the week’s mean effort', async () => {
    const record = await planWeek(
      week([{ id: 'a', effort: 3 }, { id: 'b' }], [member('x', { balance: 3000 }), member('y', { balance: 1000 })]),
    );
    expect(termsOf(record, 'x')).toMatchObject({ share: { fair: 1000, ahead: 500, total: 1500 }, cap: 1 });
    expect(termsOf(record, 'y')).toMatchObject({ share: { fair: 1000, ahead: -500, total: 2500 }, cap: 2 });
  });

  it('catches up gradually, and keeps a least share', async () => {
    const record = await planWeek(week(chores(4), [member('x', { balance: 9000 }), member('y', { balance: -9000 })]));
    expect(termsOf(record, 'x')).toMatchObject({ share: { raised: 6500, total: 500 }, cap: 0 });
    expect(termsOf(record, 'y')).toMatchObject({ share: { deferred: 7000, total: 5000 }, cap: 4 });
  });

  it('spares a volunteer an equal helping of the unwanted chores', async () => {
    const record = await planWeek(
      week(chores(4), [member('x', { accepts: ['c0', 'c1'] }), member('y', { accepts: [] })]),
    );
    expect(termsOf(record, 'x').weight).toMatchObject({ fair: 1900, offered: 1800, total: 1100 });
    expect(loads(record)).toEqual({ x: 2, y: 2 });
  });

  it('leaves everything open when nobody is in, and plans a week with no chores', async () => {
    expect(open(await planWeek(week(chores(2), [member('x', { presence: 0 })])))).toBe(2);
    expect(loads(await planWeek(week([], [member('x')])))).toEqual({ x: 0 });
  });

  it.each(Object.keys(RULES))('stores what was solved, and reads it back (%s)', async (rule) => {
    const property = fc.asyncProperty(anyWeek(RULES[rule]), async (inputs) => {
      const record = await planWeek(inputs);
      const stored = readPlanRecord(JSON.stringify(record));
      expect(stored).toEqual(record);
      expect(solveWeek(problemOf(stored))).toEqual(record.plan);
    });
    await fc.assert(property, { seed: 1, numRuns: 60 });
  });

  it('settles an exact tie by a lot that each week draws anew', async () => {
    const wins = { a: 0, b: 0, c: 0 };
    for (let n = 0; n < 150; n++) {
      const tied = week(
        chores(1),
        Object.keys(wins).map((id) => member(id)),
        { week: `week ${n}` },
      );
      wins[(await planWeek(tied)).plan.assignments[0].member]++;
    }
    expect(Math.min(...Object.values(wins))).toBeGreaterThan(35);
  });

  it('refuses a record from a newer version', () => {
    expect(() => readPlanRecord('{"version":2}')).toThrow(/newer Fair Chores/);
  });
});

describe('when much of the team is away', () => {
  const team = (away) => ['a', 'b', 'c', 'd', 'e', 'f'].map((id, n) => member(id, { presence: n < away ? 0 : 1 }));

  it('sets no limit at exactly half', async () => {
    const record = await planWeek(week(chores(9), team(3)));
    expect([record.guard, open(record)]).toEqual([undefined, 0]);
  });

  it('gives nobody over twice their usual share, and says how much that left open', async () => {
    const nobodyCan = { id: 'owned', only: ['a'] };
    const record = await planWeek(week([...chores(7), nobodyCan], team(4)));
    expect([loads(record), open(record), record.guard]).toEqual([{ e: 3, f: 3 }, 2, { leftOpen: 1 }]);
  });

  it('does not blame the limit for what nobody could do', async () => {
    expect((await planWeek(week([{ id: 'x', people: 3 }], team(4)))).guard).toEqual({ leftOpen: 0 });
  });
});

describe('repairWeek', () => {
  const heldBy = (record, id) =>
    record.plan.assignments.filter((seat) => seat.member === id).map(({ chore, day }) => ({ chore, day }));
  const staying = (record, id, rest = {}) => ({
    id,
    presence: 1,
    away: [],
    cannot: [],
    held: heldBy(record, id),
    ...rest,
  });

  it.each(Object.keys(RULES))('moves only a leaver’s seats, marking those that raise a cost (%s)', async (rule) => {
    const property = fc.asyncProperty(anyWeek(RULES[rule]), async (inputs) => {
      const base = await planWeek(inputs);
      const members = inputs.members.slice(1).map((who) => ({ ...who, held: heldBy(base, who.id) }));
      const repair = repairWeek(base, { chores: inputs.chores, members });
      const problem = problemOf(repair);
      for (const who of problem.members) {
        const added = newSeats(repair).filter((seat) => seat.member === who.id);
        const [before, now] = [heldBy(base, who.id), heldBy(repair, who.id)];
        expect(now).toEqual(expect.arrayContaining(before));
        expect(added).toHaveLength(now.length - before.length);
        expect(added.filter((seat) => seat.unwanted)).toHaveLength(
          costOf(problem, who, now) - costOf(problem, who, before),
        );
      }
      expect(repair.terms).toEqual((await planWeek({ ...inputs, members })).terms);
    });
    await fc.assert(property, { seed: 2, numRuns: 60 });
  });

  it('ignores references to a chore that is gone', async () => {
    const base = await planWeek(week(chores(2), [member('x', { accepts: ['c0'], recent: { c0: 1 } }), member('y')]));
    const repair = repairWeek(base, { chores: [{ id: 'c1' }], members: [staying(base, 'x'), staying(base, 'y')] });
    expect([loads(repair), newSeats(repair)]).toEqual([{ x: 0, y: 1 }, []]);
  });

  it('gives seats to someone who is back, and none to someone who is away or joined later', async () => {
    const base = await planWeek(week(chores(4), [member('x'), member('y'), member('back', { presence: 0 })]));
    const [first, second] = heldBy(base, 'x');
    const members = [
      staying(base, 'x', { presence: 0, held: [first] }),
      staying(base, 'y', { held: heldBy(base, 'y').slice(1) }),
      staying(base, 'back'),
      staying(base, 'late', { held: [second] }),
    ];
    expect(loads(repairWeek(base, { chores: chores(4), members }))).toEqual({ x: 1, y: 1, back: 1, late: 1 });
  });

  it('limits loads once over half the team has gone', async () => {
    const base = await planWeek(week(chores(3), [member('x'), member('y'), member('z')]));
    const gone = (id) => staying(base, id, { presence: 0, held: [] });
    const repair = repairWeek(base, { chores: chores(3), members: [staying(base, 'x'), gone('y'), gone('z')] });
    expect([loads(repair), repair.guard]).toEqual([{ x: 2 }, { leftOpen: 1 }]);
  });
});

it('leaves nothing of a forgotten member in a record but their seats', async () => {
  const picky = member('gone', { accepts: [], cap: 0, cannot: ['c0'], away: ['mon'], presence: 0.8 });
  const erased = withoutPreferences(await planWeek(week(chores(2), [picky, member('y', { accepts: ['c0'] })])), 'gone');
  const { assignments, ...restOfPlan } = erased.plan;
  expect(assignments).toContainEqual({ chore: 'c1', day: null, member: 'gone', unwanted: false });
  expect(JSON.stringify({ ...erased, plan: restOfPlan })).not.toContain('gone');
  expect(erased.bottlenecks).toEqual([]);
  expect(readPlanRecord(JSON.stringify(erased)).erased).toBe(true);
});
