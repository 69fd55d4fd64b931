import type { Actor } from '../../actions/scope.js';
import { Ambiguity } from '../../rota/ambiguity.js';
import { buttonRows, paragraph } from '../blocks/layout.js';
import { commandButton } from './buttons.js';
import { escaped } from './command-text.js';
import { type Answer, screen } from './feature.js';

const LONGEST_BUTTON_VALUE = 2_000;

/**
 * Answers a command, or asks what was meant with a button for each likely reading.
 * `around` gives the command's whole text, as Slack would send it, with a reading in place of the unclear words.
 */
export function answerOrAsk(
  actor: Actor,
  command: string,
  answer: () => Answer,
  around: (phrase: string) => string = (phrase) => phrase,
): Answer {
  try {
    return answer();
  } catch (error) {
    if (!(error instanceof Ambiguity)) throw error;
    const buttons = error.readings.map(({ label, phrase }) =>
      commandButton(label, actor.rota, command, around(escaped(phrase)).trim()),
    );
    if (buttons.some(({ value = '' }) => value.length > LONGEST_BUTTON_VALUE)) throw error;
    return screen(
      'Which do you mean?',
      paragraph(`${error.question} Nothing is saved yet.`),
      ...buttonRows(...buttons),
    );
  }
}
