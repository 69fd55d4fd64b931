import type { CostOracle } from './oracles.js';

/** A cost oracle gave answers that no binary supermodular cost function could give. */
export class OracleError extends Error {
  override readonly name = 'OracleError';

  constructor(
    /** The index of the oracle. */
    readonly member: number,
    cause: string,
  ) {
    super(`The cost oracle of member ${member} ${cause}.`);
  }
}

/** A member's oracle, asked about chores by their index, with every answer held to the rules that it can show. */
export class CheckedOracle<Chore> {
  constructor(
    private readonly oracle: CostOracle<Chore>,
    private readonly chores: readonly Chore[],
    readonly member: number,
  ) {
    this.expect([], 0, 'the empty bundle costs 0');
  }

  /** Whether `chore` adds nothing to `bundle`, which is known to cost `cost`. */
  addsNothing(bundle: readonly number[], chore: number, cost = 0): boolean {
    const answer = this.ask([...bundle, chore]);
    if (answer !== cost && answer !== cost + 1) {
      const cause = `went from ${cost} to ${describe(answer)} with one more chore, which can only add 0 or 1`;
      throw new OracleError(this.member, cause);
    }
    return answer === cost;
  }

  /** For an answer that the rules and the oracle's earlier answers have already settled. */
  expect(bundle: readonly number[], cost: number, rule: string): void {
    const answer = this.ask(bundle);
    if (answer === cost) return;
    const cause = `answered ${describe(answer)}, not ${cost}, for a bundle of ${bundle.length}, but ${rule}`;
    throw new OracleError(this.member, cause);
  }

  private ask(bundle: readonly number[]): unknown {
    return this.oracle(bundle.map((index) => this.chores[index]!));
  }
}

export const SUPERMODULAR = 'a chore never adds less to a larger bundle than to a smaller one';

function describe(answer: unknown): string {
  return typeof answer === 'number' ? String(answer) : `a value of type ${typeof answer}`;
}
