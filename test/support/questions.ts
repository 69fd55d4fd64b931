import { Ambiguity } from '../../src/rota/ambiguity.js';

/** The question that reading some text raises. It fails the test if there is none. */
export function questionFrom(read: () => unknown): Ambiguity {
  let result: unknown;
  try {
    result = read();
  } catch (error) {
    if (error instanceof Ambiguity) return error;
    throw error;
  }
  throw new Error(`Expected a question, and got ${JSON.stringify(result)}`);
}
