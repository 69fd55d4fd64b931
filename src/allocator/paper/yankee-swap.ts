import { matroidUnion, pick } from './clean-allocation.js';
import { compareGains, type Gain } from './gains.js';
import type { CostOracle } from './oracles.js';
import { CheckedOracle, OracleError, SUPERMODULAR } from './rules.js';

/** Every list has one entry for each oracle. */
export interface Allocation<Chore> {
  bundles: Chore[][];
  /** A largest part of each bundle that costs 0. */
  clean: Chore[][];
  /** The rest of each bundle. Its size is the bundle's cost. */
  supplementary: Chore[][];
  costs: number[];
}

/**
 * General Yankee Swap for chores (Viswanathan and Zick, arXiv 2303.06212). Assigns every chore at the least total
 * cost, and shares that cost as `gain` directs. A tie in gain goes to the higher index.
 */
export function yankeeSwap<Chore>(
  chores: readonly Chore[],
  oracles: readonly CostOracle<Chore>[],
  gain: Gain,
): Allocation<Chore> {
  if (oracles.length === 0 && chores.length > 0) throw new RangeError('There are chores, but nobody to do them.');
  const checked = oracles.map((oracle, member) => new CheckedOracle(oracle, chores, member));
  const { bundles: clean, unallocated } = matroidUnion(chores.length, checked);

  const supplementary = oracles.map((): number[] => []);
  const gains = oracles.map((_, member) => readGain(gain, member, 0));
  for (const chore of unallocated) {
    const member = gains.reduce((best, next, at) => (compareGains(next, gains[best]!) >= 0 ? at : best), 0);
    const cost = supplementary[member]!.length;
    if (checked[member]!.addsNothing([...clean[member]!, ...supplementary[member]!], chore, cost)) {
      throw new OracleError(
        member,
        `found a chore free that it had charged for in a smaller bundle, but ${SUPERMODULAR}`,
      );
    }
    supplementary[member]!.push(chore);
    const after = readGain(gain, member, cost + 1);
    if (compareGains(after, gains[member]!) > 0) {
      throw new RangeError(`The gain of member ${member} rises from cost ${cost} to ${cost + 1}. It must never rise.`);
    }
    gains[member] = after;
  }
  return {
    bundles: clean.map((bundle, member) => pick(chores, [...bundle, ...supplementary[member]!])),
    clean: clean.map((bundle) => pick(chores, bundle)),
    supplementary: supplementary.map((bundle) => pick(chores, bundle)),
    costs: supplementary.map((bundle) => bundle.length),
  };
}

/** Splits any allocation into clean and supplementary parts. Where there is a choice, earlier chores are clean. */
export function splitAllocation<Chore>(
  bundles: readonly (readonly Chore[])[],
  oracles: readonly CostOracle<Chore>[],
): Allocation<Chore> {
  if (bundles.length !== oracles.length) {
    throw new RangeError(`Each bundle needs one oracle: there are ${bundles.length} and ${oracles.length}.`);
  }
  const parts = bundles.map((bundle, member) => {
    const oracle = new CheckedOracle(oracles[member]!, bundle, member);
    const [clean, rest]: [number[], number[]] = [[], []];
    for (const chore of bundle.keys()) (oracle.addsNothing(clean, chore) ? clean : rest).push(chore);
    oracle.expect([...bundle.keys()], rest.length, SUPERMODULAR);
    return { clean: pick(bundle, clean), rest: pick(bundle, rest) };
  });
  return {
    bundles: bundles.map((bundle) => [...bundle]),
    clean: parts.map((part) => part.clean),
    supplementary: parts.map((part) => part.rest),
    costs: parts.map((part) => part.rest.length),
  };
}

function readGain(gain: Gain, member: number, cost: number): number[] {
  const vector = [gain(member, cost)].flat();
  if (vector.length > 0 && vector.every((entry) => typeof entry === 'number' && !Number.isNaN(entry))) return vector;
  throw new RangeError(`The gain of member ${member} at cost ${cost} must be a number or a list of numbers.`);
}
