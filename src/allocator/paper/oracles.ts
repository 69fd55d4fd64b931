/**
 * What a bundle of chores costs one member. The empty bundle costs 0, one more chore adds 0 or 1, and a chore never
 * adds less to a larger bundle than to a smaller one. Equally: the bundle's size less its rank in some matroid.
 * A chore that is in the bundle twice counts as two copies.
 */
export type CostOracle<Chore> = (bundle: readonly Chore[]) => number;

/** Accepted chores under a cap, which also covers those of the groups inside it. */
export interface NestedCaps<Chore> {
  cap?: number | undefined;
  chores?: Iterable<Chore>;
  groups?: readonly NestedCaps<Chore>[];
}

/** The accepted chores are free; each other one costs 1. */
export function acceptedSetOracle<Chore>(accepted: Iterable<Chore>): CostOracle<Chore> {
  return nestedCapsOracle({ chores: accepted });
}

/** Up to `cap` of the accepted chores (by default, of any) are free; each other one costs 1. */
export function capOracle<Chore>(cap: number, accepted?: Iterable<Chore>): CostOracle<Chore> {
  checkCap(cap);
  return accepted ? nestedCapsOracle({ cap, chores: accepted }) : (bundle) => Math.max(0, bundle.length - cap);
}

/** As many chores as fit under all the caps are free (a laminar matroid); each other one costs 1. */
export function nestedCapsOracle<Chore>(caps: NestedCaps<Chore>): CostOracle<Chore> {
  const limits: number[] = [];
  const capsOver = new Map<Chore, number[]>();
  const visit = ({ cap = Infinity, chores = [], groups = [] }: NestedCaps<Chore>, outer: number[]): void => {
    checkCap(cap);
    const path = [...outer, limits.push(cap) - 1];
    for (const chore of chores) {
      if ((capsOver.get(chore) ?? path) !== path) {
        throw new RangeError(`The chore ${String(chore)} is listed in two groups. List it only in the innermost.`);
      }
      capsOver.set(chore, path);
    }
    for (const group of groups) visit(group, path);
  };
  visit(caps, []);

  return (bundle) => {
    const room = [...limits];
    let cost = 0;
    for (const chore of bundle) {
      const path = capsOver.get(chore);
      if (path?.every((at) => room[at]! > 0)) for (const at of path) room[at]!--;
      else cost++;
    }
    return cost;
  };
}

function checkCap(cap: number): void {
  if (cap === Infinity || (Number.isInteger(cap) && cap >= 0)) return;
  throw new RangeError(`A cap must be a whole number from 0, not ${cap}.`);
}
