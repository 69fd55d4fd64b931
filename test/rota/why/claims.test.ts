import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { planWeek } from '../../../src/rota/fairness/planner.js';
import { problemOf } from '../../../src/rota/fairness/problem.js';
import { sum } from '../../../src/rota/lists.js';
import { explain } from '../../../src/rota/why/explain.js';
import { suggest } from '../../../src/rota/why/suggest.js';
import { anyWeek, costOf, isAble, RULES, sameTurn } from '../fairness/weeks.js';

const thousandths = (value) => Math.round(value * 1000);
const seatsOf = (record, id) => record.plan.assignments.filter((seat) => seat.member === id);

/** Runs `check` on each member of many weeks. It returns how many claims it checked, so none passes by being empty. */
async function forEveryMember(rule, numRuns, check) {
  let checked = 0;
  const property = fc.asyncProperty(anyWeek(RULES[rule]), async (inputs) => {
    const record = await planWeek(inputs);
    const problem = problemOf(record);
    for (const who of problem.members) checked += await check({ record, problem, who, facts: explain(record, who.id) });
  });
  await fc.assert(property, { seed: 4, numRuns });
  expect(checked).toBeGreaterThan(numRuns / 4);
}

const openSeats = (problem, turn) =>
  (problem.chores.find(({ id }) => id === turn.chore).people ?? 1) -
  problem.members.filter(({ held }) => held.some((seat) => sameTurn(seat, turn))).length;

/** The most seats of these turns that can be filled, by trying everything. */
function mostFilled(problem, turns, atNoCost) {
  const inKitchen = ({ chore }) => problem.chores.find(({ id }) => id === chore).group === 'kitchen';
  const known = new Map();
  const search = (at, index, left, bundles) => {
    if (at === turns.length) return 0;
    if (index === bundles.length || left === 0) {
      const key = `${at} ${bundles.map((seats) => [seats.length, seats.filter(inKitchen).length])}`;
      if (!known.has(key))
        known.set(key, search(at + 1, 0, turns[at + 1] && openSeats(problem, turns[at + 1]), bundles));
      return known.get(key);
    }
    const [who, seats] = [problem.members[index], bundles[index]];
    const more = [...seats, turns[at]];
    const free = costOf(problem, who, more) === costOf(problem, who, seats);
    const without = search(at, index + 1, left, bundles);
    if (!isAble(problem, who, seats, turns[at]) || (atNoCost && !free)) return without;
    return Math.max(without, 1 + search(at, index + 1, left - 1, bundles.with(index, more)));
  };
  return search(
    0,
    0,
    openSeats(problem, turns[0]),
    problem.members.map(({ held }) => held),
  );
}

describe.each(Object.keys(RULES))('what why claims (%s)', (rule) => {
  it('has terms that add up to the weight and share that the allocator used', () =>
    forEveryMember(rule, 100, ({ who, facts: { terms } }) => {
      if (!terms) return 0;
      const added = ({ fair, ahead, deferred, offered, raised }) => 1000 + fair - ahead - deferred - offered + raised;
      expect(added(terms.share)).toBe(thousandths(who.share));
      expect(added(terms.weight ?? terms.share)).toBe(thousandths(who.weight));
      expect(terms.cap).toBe(who.cap);
      return 1;
    }));

  it('gives a true reason for each unwanted seat', () =>
    forEveryMember(rule, 150, ({ problem, who, facts }) => {
      const volunteered = facts.seats.filter((seat) => !seat.unwanted);
      const unwanted = facts.seats.filter((seat) => seat.unwanted);
      expect(facts.cost).toBe(costOf(problem, who, facts.seats));
      for (const { chore, group, reason } of unwanted) {
        expect(who.accepts.includes(chore)).toBe(reason !== 'not-on-list');
        if (reason === 'over-cap') expect(volunteered).toHaveLength(facts.member.cap);
        if (reason === 'over-share') expect([facts.member.cap, volunteered.length]).toEqual([undefined, who.cap]);
        if (reason === 'over-group-cap') {
          expect(volunteered.filter((seat) => seat.group === group)).toHaveLength(who.groupCaps[group]);
        }
      }
      return unwanted.length;
    }));

  it('names only real shortfalls', () =>
    forEveryMember(rule, 100, ({ record, problem, facts }) => {
      for (const { kind, turns, needed, covered } of facts.bottlenecks) {
        expect(covered).toBeLessThan(needed);
        expect(needed).toBeLessThanOrEqual(sum(turns, (turn) => openSeats(problem, turn)));
        const most = mostFilled(problem, turns, kind === 'volunteers');
        // With loads limited, covering other turns comes first and may use a volunteer up.
        if (record.guard && kind === 'volunteers') expect(most).toBeGreaterThanOrEqual(covered);
        else expect(most).toBe(covered);
      }
      if (rule !== 'even') {
        const added = (who) => costOf(problem, who, seatsOf(record, who.id)) - costOf(problem, who, who.held);
        const short = record.bottlenecks.filter(({ kind }) => kind === 'volunteers');
        expect(sum(short, ({ needed, covered }) => needed - covered)).toBe(sum(problem.members, added));
      }
      return facts.bottlenecks.length;
    }));

  it('is right that no hand-over does better', () =>
    forEveryMember(rule, 250, ({ record, problem, who, facts }) => {
      const handOvers = facts.handOvers.flatMap(({ claim, seats }) =>
        seats.flatMap((seat) =>
          problem.members
            .filter((taker) => isAble(problem, taker, seatsOf(record, taker.id), seat))
            .map((taker) => ({ claim, seat, taker })),
        ),
      );
      for (const { claim, seat, taker } of handOvers) {
        const theirs = seatsOf(record, taker.id);
        const [before, after] = [theirs, [...theirs, seat]].map((seats) => costOf(problem, taker, seats));
        const mineAfter = costOf(
          problem,
          who,
          facts.seats.filter((other) => other !== seat),
        );
        const burden = (cost, { weight }) => weight * (cost / weight) ** problem.malfare;
        const load = (theirs.length + 1) * thousandths(who.share) >= facts.load * thousandths(taker.share);
        const holds = {
          cost: after * thousandths(who.weight) >= facts.cost * thousandths(taker.weight),
          load,
          'load-or-unwanted': load || after > before,
          malfare:
            burden(mineAfter, who) + burden(after, taker) >= burden(facts.cost, who) + burden(before, taker) - 1e-9,
        };
        expect(holds[claim], claim).toBe(true);
      }
      return handOvers.length;
    }));

  it('suggests only what works, and says that nothing would only when no single change does', () =>
    forEveryMember(rule, 30, async ({ record, who, facts: { member, cost, terms } }) => {
      const { found, untried } = await suggest(record, who.id);
      const after = async ({ accept, cap = member.cap, groupCap }) => {
        const accepts = accept ? [...member.accepts, accept] : member.accepts;
        const groupCaps = groupCap ? { [groupCap.group]: groupCap.cap } : member.groupCaps;
        const members = record.inputs.members.map((m) => (m === member ? { ...m, accepts, cap, groupCaps } : m));
        return (await planWeek({ ...record.inputs, members })).plan.members.find(({ id }) => id === who.id);
      };
      for (const { change, ...promised } of found) {
        expect(await after(change)).toMatchObject(promised);
        expect(promised.cost).toBeLessThan(cost);
      }
      if (found.length > 0 || untried > 0 || cost === 0 || !terms) return found.length;
      const singleChanges = [
        { cap: terms.cap + 1 },
        ...record.inputs.chores.filter(({ id }) => !who.accepts.includes(id)).map(({ id }) => ({ accept: id })),
        ...Object.entries(who.groupCaps).map(([group, cap]) => ({ groupCap: { group, cap: cap + 1 } })),
      ];
      for (const change of singleChanges) expect((await after(change)).cost).toBeGreaterThanOrEqual(cost);
      return 1;
    }));
});

it.each(['leximin', 'malfare'])('finds a bottleneck behind an unwanted seat that the allocator placed (%s)', (rule) =>
  forEveryMember(rule, 200, ({ record, facts }) => {
    if (record.guard || facts.member.held) return 0;
    const short = facts.bottlenecks.filter(({ kind }) => kind === 'volunteers').flatMap(({ turns }) => turns);
    for (const seat of facts.seats.filter(({ unwanted }) => unwanted)) {
      expect(short.some((turn) => sameTurn(turn, seat))).toBe(true);
    }
    return facts.cost;
  }),
);
