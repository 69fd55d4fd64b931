/** Rounds half up. The nudge keeps a true half, such as 1.0005, from being lost to binary fractions. */
export function toThousandths(value: number): number {
  return Math.floor(value * 1000 + 0.5 + 1e-7);
}

export function fromThousandths(thousandths: number): number {
  return thousandths / 1000;
}
