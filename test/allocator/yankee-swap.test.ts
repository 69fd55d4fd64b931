import { describe, expect, test } from 'vitest';
import {
  type Allocation,
  acceptedSetOracle,
  type CostOracle,
  capOracle,
  cleanAllocation,
  type Gain,
  leximinGain,
  malfareGain,
  nestedCapsOracle,
  OracleError,
  splitAllocation,
  yankeeSwap,
} from '../../src/allocator/index.js';
import type { Random } from '../bench/random.js';
import { compare, sum } from './brute-force.js';
import { forAll } from './small-weeks.js';

const range = (length: number) => Array.from({ length }, (_, at) => at);

/** Each chore is an edge, and costs 1 if it closes a cycle. */
function graphic(random: Random, chores: number[]): CostOracle<number> {
  const edges = chores.map(() => [random.between(0, 3), random.between(0, 3)] as const);
  return (bundle) => {
    let component = range(4);
    return bundle.filter((chore) => {
      const [a, b] = edges[chore]!.map((end) => component[end]!);
      component = component.map((each) => (each === a ? b! : each));
      return a === b;
    }).length;
  };
}

/** Each chore fits some of three free hours, and costs 1 if it cannot be matched to one. */
function transversal(random: Random, chores: number[]): CostOracle<number> {
  const hours = chores.map(() => range(3).filter(() => random.chance(0.3)));
  const matched = ([first, ...rest]: readonly number[], used: number[]): number => {
    if (first === undefined) return 0;
    const free = hours[first]!.filter((hour) => !used.includes(hour));
    return Math.max(matched(rest, used), ...free.map((hour) => 1 + matched(rest, [...used, hour])));
  };
  return (bundle) => bundle.length - matched(bundle, []);
}

function nested(random: Random, chores: number[]): CostOracle<number> {
  const depths = chores.map(() => random.between(0, 4));
  const at = (depth: number) => ({
    cap: random.between(0, 3),
    chores: chores.filter((chore) => depths[chore] === depth),
  });
  return nestedCapsOracle({ ...at(0), groups: [{ ...at(1), groups: [at(2)] }] });
}

function instance(random: Random) {
  const chores = range(random.between(3, 7));
  const oracles = range(random.between(1, 3)).map(() => random.pick([graphic, transversal, nested])(random, chores));
  return { chores, oracles, weights: oracles.map(() => random.between(1, 5)) };
}

/** The costs of every complete allocation. */
function everyOutcome(chores: number[], oracles: CostOracle<number>[]) {
  const tables = oracles.map((oracle) =>
    range(2 ** chores.length).map((mask) => oracle(chores.filter((chore) => mask & (1 << chore)))),
  );
  return range(oracles.length ** chores.length).map((code) => {
    const masks = oracles.map(() => 0);
    for (const chore of chores) masks[Math.floor(code / oracles.length ** chore) % oracles.length]! += 1 << chore;
    return masks.map((mask, member) => tables[member]![mask]!);
  });
}

function expectValidSplit({ bundles, clean, supplementary, costs }: Allocation<number>, oracles: CostOracle<number>[]) {
  for (const [member, oracle] of oracles.entries()) {
    expect([...clean[member]!, ...supplementary[member]!].sort()).toEqual(bundles[member]);
    expect(oracle(clean[member]!)).toBe(0);
    expect([supplementary[member]!.length, costs[member]]).toEqual(Array(2).fill(oracle(bundles[member]!)));
  }
}

const levels = (costs: number[], weights: number[]) =>
  costs.map((cost, at) => cost / weights[at]!).sort((a, b) => b - a);
const malfare = (p: number) => ({
  gain: (weights: number[]) => malfareGain(weights, p),
  score: (costs: number[], weights: number[]) => [Math.round(1e6 * sum(costs.map((c, at) => weights[at]! * c ** p)))],
});

const CRITERIA: Record<string, { gain(weights: number[]): Gain; score(costs: number[], weights: number[]): number[] }> =
  {
    leximin: { gain: leximinGain, score: levels },
    'malfare 1': malfare(1),
    'malfare 1.5': malfare(1.5),
    'malfare 3': malfare(3),
    'a custom gain, for Σ (cost + debt)²': {
      gain: (debts) => (member, cost) => -(cost + debts[member]!),
      score: (costs, debts) => [sum(costs.map((cost, at) => (cost + debts[at]!) ** 2))],
    },
  };

test.each(Object.entries(CRITERIA))('%s matches brute force, at the least total cost', (_, { gain, score }) => {
  forAll(100, instance, ({ chores, oracles, weights }) => {
    const allocation = yankeeSwap(chores, oracles, gain(weights));
    const outcomes = everyOutcome(chores, oracles);
    const best = outcomes.map((costs) => score(costs, weights)).reduce((a, b) => (compare(b, a) < 0 ? b : a));
    expect(allocation.bundles.flat().sort()).toEqual(chores);
    expectValidSplit(allocation, oracles);
    expect(score(allocation.costs, weights)).toEqual(best);
    expect(sum(allocation.costs)).toBe(Math.min(...outcomes.map(sum)));
  });
});

test('the clean allocation leaves as few chores as possible', () => {
  forAll(150, instance, ({ chores, oracles }) => {
    const { bundles, unallocated } = cleanAllocation(chores, oracles);
    expect([...bundles.flat(), ...unallocated].sort()).toEqual(chores);
    expect(sum(bundles.map((bundle, member) => oracles[member]!(bundle)))).toBe(0);
    expect(unallocated).toHaveLength(Math.min(...everyOutcome(chores, oracles).map(sum)));
  });
});

test('any allocation splits into a clean and a supplementary part', () => {
  forAll(
    100,
    (random) => {
      const { chores, oracles } = instance(random);
      const owners = chores.map(() => random.pick(oracles));
      return { oracles, bundles: oracles.map((oracle) => chores.filter((chore) => owners[chore] === oracle)) };
    },
    ({ bundles, oracles }) => {
      const split = splitAllocation(bundles, oracles);
      expect(split.bundles).toEqual(bundles);
      expectValidSplit(split, oracles);
    },
  );
});

const unwantedCosts = (count: number, members: number, gain: Gain) =>
  yankeeSwap(
    range(count),
    range(members).map(() => capOracle(0)),
    gain,
  ).costs;

describe('the gain printed in Theorem 4.1', () => {
  const printed =
    (weights: number[]): Gain =>
    (member, cost) => [-cost / weights[member]!, weights[member]!];

  test('is not leximin for weights 1 and 3 and two chores', () => {
    expect(unwantedCosts(2, 2, printed([1, 3]))).toEqual([1, 1]);
    expect(unwantedCosts(2, 2, leximinGain([1, 3]))).toEqual([0, 2]);
  });

  test('fails in 3,110 of 6,200 small cases, and the corrected gain in none', () => {
    const tuples = (length: number, values: number[]): number[][] =>
      length === 0 ? [[]] : tuples(length - 1, values).flatMap((rest) => values.map((value) => [...rest, value]));
    const tally = { cases: 0, printed: 0, corrected: 0 };
    for (const members of [2, 3, 4]) {
      for (let count = 1; count <= 8; count++) {
        const splits = tuples(members, range(count + 1)).filter((costs) => sum(costs) === count);
        for (const weights of tuples(members, [1, 2, 3, 4, 5])) {
          const best = splits.map((costs) => levels(costs, weights)).reduce((a, b) => (compare(b, a) < 0 ? b : a));
          const fails = (gain: Gain) => compare(levels(unwantedCosts(count, members, gain), weights), best);
          tally.cases++;
          tally.printed += fails(printed(weights));
          tally.corrected += fails(leximinGain(weights));
        }
      }
    }
    expect(tally).toEqual({ cases: 6_200, printed: 3_110, corrected: 0 });
  });
});

test('ties go to the higher index, and decimal weights tie exactly', () => {
  expect(unwantedCosts(1, 3, leximinGain([1, 1, 1]))).toEqual([0, 0, 1]);
  expect(unwantedCosts(11, 2, leximinGain([0.011, 0.001]))).toEqual([11, 0]);
  expect(unwantedCosts(3, 2, leximinGain([0.3, 0.1]))).toEqual([3, 0]);
});

test('malfare with a p too large for floats still shares evenly, the lighter weight first', () => {
  expect(unwantedCosts(31, 3, malfareGain([1, 2, 3], 5_000))).toEqual([11, 10, 10]);
});

test('the simple oracles count what is not accepted, and what is over the cap', () => {
  const bundle = ['a', 'a', 'b', 'c'];
  const oracles = [acceptedSetOracle(['a', 'b']), capOracle<string>(3), capOracle(1, ['a', 'b'])];
  expect(oracles.map((oracle) => oracle(bundle))).toEqual([1, 1, 3]);
});

describe('an oracle outside the rules', () => {
  test.each<[string, CostOracle<number>, string]>([
    ['charges for nothing', () => 1, 'the empty bundle costs 0'],
    ['adds 2', (bundle) => 2 * bundle.length, 'went from 0 to 2'],
    ['adds a half', (bundle) => bundle.length / 2, 'went from 0 to 0.5'],
    ['answers NaN', (bundle) => (bundle.length ? Number.NaN : 0), 'went from 0 to NaN'],
    ['is async', (async () => 0) as never, 'a value of type object'],
    ['gives a discount', (bundle) => Math.min(1, bundle.length), 'never adds less'],
  ])('that %s is named', (_, oracle, message) => {
    const run = () => yankeeSwap(range(6), [capOracle(1), oracle], leximinGain([1, 1]));
    expect(run).toThrow(OracleError);
    expect(run).toThrow(new RegExp(`member 1 .*${message}`));
    expect(() => splitAllocation([range(3)], [oracle])).toThrow(message);
  });

  test('that answers at random gets an error or a complete allocation, never a hang', () => {
    forAll(
      200,
      (random) => range(3).map(() => (bundle: readonly number[]) => Number(bundle.length > 0 && random.chance(0.6))),
      (oracles) => {
        let bundles: number[][];
        try {
          ({ bundles } = yankeeSwap(range(6), oracles, leximinGain([1, 1, 1])));
        } catch (error) {
          expect(error).toBeInstanceOf(OracleError);
          return;
        }
        expect(bundles.flat().sort()).toEqual(range(6));
      },
    );
  });
});

test.each<[() => unknown, string]>([
  [() => unwantedCosts(1, 0, leximinGain([])), 'nobody to do them'],
  [() => unwantedCosts(1, 2, leximinGain([1])), 'Member 1 has no weight'],
  [() => unwantedCosts(1, 1, (_, cost) => cost), 'must never rise'],
  [() => unwantedCosts(1, 1, () => Number.NaN), 'must be a number'],
  [() => unwantedCosts(1, 2, (member) => range(member + 1)), 'of one length'],
  [() => leximinGain([0]), 'must be a positive number'],
  [() => malfareGain([1], 0.5), 'from 1, not 0.5'],
  [() => capOracle(1.5), 'whole number'],
  [() => nestedCapsOracle({ chores: ['a'], groups: [{ chores: ['a'] }] }), 'listed in two groups'],
  [() => splitAllocation([[]], []), 'needs one oracle'],
])('bad arguments are refused (%#)', (run, message) => {
  expect(run).toThrow(message);
});
