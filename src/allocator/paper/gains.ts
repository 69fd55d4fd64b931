/**
 * How well suited a member (by index), whose bundle costs `cost`, is to take one more unwanted chore. The highest gain
 * takes it. Vectors are compared in order. A member's gain must never rise with their cost.
 */
export type Gain = (member: number, cost: number) => number | readonly number[];

export function compareGains(a: readonly number[], b: readonly number[]): number {
  if (a.length !== b.length) throw new RangeError(`Gains must be of one length, not ${a.length} and ${b.length}.`);
  for (let at = 0; at < a.length; at++) if (a[at] !== b[at]) return a[at]! < b[at]! ? -1 : 1;
  return 0;
}

/**
 * Ranks members by their level after the chore. The paper's Theorem 4.1 prints the level before it, −cost / weight,
 * which does not give leximin: see docs/algorithm.md.
 */
export function leximinGainAt(cost: number, weight: number): number[] {
  return [-(cost + 1) / weight, weight];
}

/** Minimises the largest cost / weight, then the next largest, and so on. A larger weight gets more chores. */
export function leximinGain(weights: readonly number[]): Gain {
  const weightOf = exactWeights(weights);
  return (member, cost) => leximinGainAt(cost, weightOf(member));
}

/** Minimises Σ weight × costᵖ, for any real p ≥ 1. As in the paper, a larger weight gets *fewer* chores. */
export function malfareGain(weights: readonly number[], p: number): Gain {
  if (!(p >= 1 && p < Infinity)) throw new RangeError(`Malfare's p must be a finite number from 1, not ${p}.`);
  const weightOf = exactWeights(weights);
  return (member, cost) => {
    const weight = weightOf(member);
    if (p === 1) return [-weight, 0];
    const rise = weight * ((cost + 1) ** p - cost ** p);
    if (Number.isFinite(rise)) return [-rise, 0];
    // Too large for a float: order these by their logarithm, over p.
    return [-Infinity, -(Math.log(cost + 1) + (Math.log(weight) + Math.log1p(-((cost / (cost + 1)) ** p))) / p)];
  };
}

/** Scales decimal weights to whole numbers where it can, so that 1 / 0.1 ties with 3 / 0.3. */
function exactWeights(weights: readonly number[]): (member: number) => number {
  for (const weight of weights) {
    if (!(weight > 0 && weight < Infinity)) throw new RangeError(`A weight must be a positive number, not ${weight}.`);
  }
  const scale = [1, 1e3, 1e6, 1e9].find((each) =>
    weights.every((weight) => Math.round(weight * each) / each === weight),
  );
  const scaled = weights.map((weight) => (scale ? Math.round(weight * scale) : weight));
  return (member) => {
    if (member >= scaled.length) throw new RangeError(`Member ${member} has no weight: there are ${scaled.length}.`);
    return scaled[member]!;
  };
}
