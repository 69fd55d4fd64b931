export const MAX_MALFARE = 20;

/** Up to here, two different fractions of seats over thousandths are also two different floats. */
export const MAX_WEIGHT = 1_000_000;

/** The most that `recent`, a cap or a number of people may be. */
export const MAX_COUNT = 1_000_000;

export function isWeight(value: number): boolean {
  // The tolerance lets in a computed weight, such as 0.1 + 0.2.
  return value >= 0.001 && value <= MAX_WEIGHT && Math.abs(value * 1000 - Math.round(value * 1000)) < 1e-6;
}

export function thousandths(weight: number, what: string): number {
  if (isWeight(weight)) return Math.round(weight * 1000);
  throw new RangeError(`${what} must be from 0.001 to ${MAX_WEIGHT}, with at most three decimals, not ${weight}.`);
}

export function wholeNumber(value: number, what: string): number {
  if (Number.isInteger(value) && value >= 0 && value <= MAX_COUNT) return value;
  throw new RangeError(`${what} must be a whole number from 0 to ${MAX_COUNT}, not ${value}.`);
}

/** A cap or the like: without one, there is no limit. */
export function limit(value: number | undefined, what: string): number {
  return value === undefined || value > MAX_COUNT ? MAX_COUNT : wholeNumber(value, what);
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
