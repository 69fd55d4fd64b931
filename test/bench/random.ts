/** A small seeded generator (Park and Miller's), so that a benchmark meets the same problems everywhere. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = (seed * 1_000_003) % 2_147_483_647 || 1;
  }

  /** From 0 up to, but not including, 1. */
  next(): number {
    this.state = (this.state * 48_271) % 2_147_483_647;
    return (this.state - 1) / 2_147_483_646;
  }

  chance(probability: number): boolean {
    return this.next() < probability;
  }

  between(least: number, most: number): number {
    return least + Math.floor(this.next() * (most - least + 1));
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)]!;
  }

  sample<Item>(items: readonly Item[], count: number): Item[] {
    const rest = [...items];
    const draw = () => rest.splice(this.between(0, rest.length - 1), 1)[0]!;
    return Array.from({ length: Math.min(count, items.length) }, draw);
  }
}
