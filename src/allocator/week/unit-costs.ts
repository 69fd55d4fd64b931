import type { Cost } from '../flow/graph.js';
import { compareGains, leximinGainAt } from '../paper/gains.js';

/** A member's `count`-th seat (or unwanted seat). The weight is in thousandths. */
export interface Unit {
  count: number;
  weight: number;
}

/** Prices each unit, in the order given, so that the cheapest plans are the best ones under some criterion. */
export type UnitCosts = (units: Unit[]) => Cost[];

/*
 * When what members can be given forms a polymatroid, only the order of the units matters, and small ranks will do.
 * A hard limit on load breaks that for unwanted seats: one member's loss may have to be weighed against the gains of
 * several. Then the costs must be the criterion's own, which takes bigints.
 */

export const leximinRanks: UnitCosts = (units) => {
  const gains = units.map(({ count, weight }) => leximinGainAt(count - 1, weight));
  return ranks(gains, (a, b) => compareGains(b, a));
};

/** Each level, count / weight, is worth more than all the levels below it together. A unit costs the step up to it. */
export const leximinExact: UnitCosts = (units) => {
  const ends = units.flatMap(({ count, weight }) => [(count - 1) / weight, count / weight]);
  const levels = ranks(ends, (a, b) => a - b);
  const sizes: number[] = [];
  for (const level of levels) sizes[level] = (sizes[level] ?? 0) + 1;
  const worth = [0n, 1n];
  for (let level = 1; level < sizes.length; level++) worth.push(worth[level]! * BigInt(sizes[level]! + 2));
  return units.map((_, at) => worth[levels[2 * at + 1]!]! - worth[levels[2 * at]!]!);
};

export function malfareRanks(p: number): UnitCosts {
  return (units) => ranks(malfareSteps(units, p), (a, b) => Math.sign(Number(a.rise * b.divisor - b.rise * a.divisor)));
}

export function malfareExact(p: number): UnitCosts {
  return (units) => {
    const weights = new Set(units.map((unit) => BigInt(unit.weight)));
    const common = [...weights].reduce((lcm, weight) => (lcm / gcd(lcm, weight)) * weight, 1n) ** BigInt(p - 1);
    return malfareSteps(units, p).map(({ rise, divisor }) => rise * (common / divisor));
  };
}

/** What each unit adds to Σ w·(c/w)ᵖ, as a fraction. */
function malfareSteps(units: Unit[], p: number): { rise: bigint; divisor: bigint }[] {
  return units.map(({ count, weight }) => ({
    rise: BigInt(count) ** BigInt(p) - BigInt(count - 1) ** BigInt(p),
    divisor: BigInt(weight) ** BigInt(p - 1),
  }));
}

function gcd(a: bigint, b: bigint): bigint {
  return b === 0n ? a : gcd(b, a % b);
}

/** 1 for the least, 2 for the next, and so on. Equals share a rank. */
function ranks<Item>(items: Item[], compare: (a: Item, b: Item) => number): number[] {
  const order = items.map((_, at) => at).sort((a, b) => compare(items[a]!, items[b]!));
  const result = items.map(() => 1);
  for (let place = 1; place < order.length; place++) {
    const [before, at] = [order[place - 1]!, order[place]!];
    result[at] = result[before]! + (compare(items[before]!, items[at]!) === 0 ? 0 : 1);
  }
  return result;
}
