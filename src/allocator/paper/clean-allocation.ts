import type { CostOracle } from './oracles.js';
import { CheckedOracle, SUPERMODULAR } from './rules.js';

export interface CleanAllocation<Chore> {
  /** One for each oracle. Each costs its member 0. */
  bundles: Chore[][];
  /** As few as possible. Each would cost 1 to whoever got it. */
  unallocated: Chore[];
}

/** Hands out as many chores as possible at no cost to anyone, by matroid union. */
export function cleanAllocation<Chore>(
  chores: readonly Chore[],
  oracles: readonly CostOracle<Chore>[],
): CleanAllocation<Chore> {
  const { bundles, unallocated } = matroidUnion(
    chores.length,
    oracles.map((oracle, member) => new CheckedOracle(oracle, chores, member)),
  );
  return { bundles: bundles.map((bundle) => pick(chores, bundle)), unallocated: pick(chores, unallocated) };
}

/** The chores at these indexes, in their original order. */
export function pick<Chore>(chores: readonly Chore[], indexes: readonly number[]): Chore[] {
  return indexes.toSorted((a, b) => a - b).map((index) => chores[index]!);
}

/** The same, on the chores' indexes. Each chore is tried once, so this ends whatever the oracles answer. */
export function matroidUnion<Chore>(count: number, oracles: CheckedOracle<Chore>[]): CleanAllocation<number> {
  const bundles = oracles.map((): number[] => []);
  const owners = new Map<number, number>();
  const unallocated: number[] = [];
  // Chores that a failed search reached. No later path can pass through them.
  const stuck = new Set<number>();

  for (let start = 0; start < count; start++) {
    const path = findPath(start, oracles, bundles, owners, stuck);
    if (!path) {
      unallocated.push(start);
      continue;
    }
    // The taker gets the last chore of the path, its owner gets the one before, and so on back to the new one.
    const changed = new Set<number>();
    let taker: number | undefined = path.taker;
    for (const chore of path.chores) {
      const owner = owners.get(chore);
      if (owner !== undefined) bundles[owner] = bundles[owner]!.filter((other) => other !== chore);
      bundles[taker!]!.push(chore);
      owners.set(chore, taker!);
      changed.add(taker!);
      taker = owner;
    }
    for (const member of changed) oracles[member]!.expect(bundles[member]!, 0, SUPERMODULAR);
  }
  return { bundles, unallocated };
}

/**
 * Breadth first from `start`, where a chore leads to those it could replace at no cost, until someone can simply add
 * one. The path must be a shortest one, or its exchanges might not all be possible together.
 */
function findPath<Chore>(
  start: number,
  oracles: CheckedOracle<Chore>[],
  bundles: number[][],
  owners: Map<number, number>,
  stuck: Set<number>,
): { taker: number; chores: number[] } | undefined {
  // Asking the member with the fewest chores first keeps the clean bundles roughly level.
  const members = oracles.toSorted((a, b) => bundles[a.member]!.length - bundles[b.member]!.length);
  const replacedBy = new Map<number, number | undefined>([[start, undefined]]);
  for (const chore of replacedBy.keys()) {
    const others = members.filter((oracle) => oracle.member !== owners.get(chore));
    const taker = others.find((oracle) => oracle.addsNothing(bundles[oracle.member]!, chore));
    if (taker) {
      const chores: number[] = [];
      for (let at: number | undefined = chore; at !== undefined; at = replacedBy.get(at)) chores.push(at);
      return { taker: taker.member, chores };
    }
    for (const oracle of others) {
      const bundle = bundles[oracle.member]!;
      const fresh = bundle.filter((other) => !replacedBy.has(other) && !stuck.has(other));
      for (const other of replaceable(oracle, bundle, fresh, chore)) replacedBy.set(other, chore);
    }
  }
  for (const chore of replacedBy.keys()) stuck.add(chore);
  return undefined;
}

/** Those `candidates` in a clean bundle that `chore` could replace. One question rules out a whole set of them. */
function replaceable<Chore>(
  oracle: CheckedOracle<Chore>,
  bundle: number[],
  candidates: number[],
  chore: number,
): number[] {
  if (candidates.length === 0) return [];
  const without = new Set(candidates);
  const rest = bundle.filter((other) => !without.has(other));
  if (!oracle.addsNothing(rest, chore)) return [];
  if (candidates.length === 1) return candidates;
  const half = candidates.length >> 1;
  return [candidates.slice(0, half), candidates.slice(half)].flatMap((some) =>
    replaceable(oracle, bundle, some, chore),
  );
}
