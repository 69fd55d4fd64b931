import type { Button } from '@slack/types';
import { type Block, buttonRow, footnote, heading, present } from './layout.js';

export const MORE_OPTIONS = 'More options';

/** The end of a form: a button and a line on what it leads to or, once that is pressed, the fields themselves. */
export function moreOptions(isOpen: boolean, opener: Button, about: string, fields: () => Block[]): Block[] {
  return isOpen ? [heading(MORE_OPTIONS), ...fields()] : present(buttonRow(opener), footnote(about));
}

/**
 * A form that has grown, with the fields that were on screen left exactly as they were drawn.
 * Slack then keeps what was typed in them, and their initial values still say what the person saw.
 */
export function keepingDrawn(blocks: Block[], drawn: Block[]): Block[] {
  const fields = new Map(drawn.filter(({ type }) => type === 'input').map((block) => [block.block_id, block]));
  return blocks.map((block) => fields.get(block.block_id) ?? block);
}
