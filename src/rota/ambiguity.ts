import { InputError } from './input-error.js';
import { listWords } from './text/words.js';

export interface Reading {
  /** Short enough for a button. */
  label: string;
  /** What to type instead of the whole text that was read. */
  phrase: string;
}

/** Text that could mean several things. The message lists the likely readings, for wherever buttons cannot. */
export class Ambiguity extends InputError {
  readonly question: string;
  readonly readings: Reading[];

  constructor(question: string, readings: Reading[]) {
    const phrases = readings.map(({ phrase }) => `“${phrase}”`);
    super(`${question} Write the one you mean, such as ${listWords(phrases, 'or')}.`);
    this.question = question;
    this.readings = readings;
  }
}

/** Reads part of a longer text. If the part is ambiguous, `whole` puts each reading back among the rest. */
export function readingPart<T>(read: () => T, whole: (phrase: string) => string): T {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof Ambiguity)) throw error;
    throw new Ambiguity(
      error.question,
      error.readings.map(({ label, phrase }) => ({ label, phrase: whole(phrase) })),
    );
  }
}
