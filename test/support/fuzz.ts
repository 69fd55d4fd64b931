import fc from 'fast-check';
import { InputError } from '../../src/rota/input-error.js';

/** Text made of these pieces in any order, with a little noise, which gets much further into a parser than noise alone. */
export function jumble(pieces: string[], separators = [' ', ' ', ' ', '', '-', ', '], maxLength = 7) {
  const piece = fc.oneof(
    { weight: 30, arbitrary: fc.constantFrom(...pieces) },
    { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 3 }) },
  );
  return fc
    .array(fc.tuple(piece, fc.constantFrom(...separators)), { maxLength })
    .map((pairs) => pairs.flat().slice(0, -1).join(''));
}

/** Undefined for a refusal. Any other error is a crash, and fails the test. */
export function unlessRefused<T>(read: () => T) {
  try {
    return read();
  } catch (error) {
    return rethrowCrash(error);
  }
}

export function rethrowCrash(error: unknown): undefined {
  if (!(error instanceof InputError) || /undefined|NaN|\[object/.test(error.message)) throw error;
}
