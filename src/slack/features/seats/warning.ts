import type { Button } from '@slack/types';
import { Warning } from '../../../actions/seats/may-hold.js';
import { buttonRow, paragraph } from '../../blocks/layout.js';
import { type Screen, screen } from '../../routing/feature.js';

/** Acts or, if that would overrule a rule, says which and offers the button that goes ahead `despite` it. */
export function orWarn(anyway: (despite: string[]) => Button, act: () => Screen): Screen {
  try {
    return act();
  } catch (error) {
    if (!(error instanceof Warning)) throw error;
    const warning = paragraph(error.message, 'Nothing has changed yet.');
    return screen('Are you sure?', warning, buttonRow(anyway(error.obstacles)));
  }
}
