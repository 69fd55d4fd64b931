import type { RichTextBlockElement, RichTextElement } from '@slack/types';
import type { Block } from './layout.js';
import { escaped } from './text.js';

/** The most that `chat.update` takes. */
const LONGEST_TEXT = 4_000;
const ENDING = 'Slack would not show this in full. “/chores” has your chores and their buttons.';

/** What blocks say, as a message's `text`, for when Slack refuses them. Mentions work, and buttons are left out. */
export function asText(blocks: Block[]): string {
  const whole = blocks.flatMap(linesOf).join('\n');
  const room = LONGEST_TEXT - ENDING.length - '\n…\n'.length;
  // A cut must not fall inside a mention or an entity, and neither holds a space.
  const shown = whole.length <= room ? whole : `${whole.slice(0, room).replace(/\s+\S*$/, '')}\n…`;
  return `${shown}\n${ENDING}`;
}

function linesOf(block: Block): string[] {
  switch (block.type) {
    case 'header':
      return [inert(block.text.text)];
    case 'section':
    case 'context': {
      const parts = block.type === 'section' ? [block.text, ...(block.fields ?? [])] : block.elements;
      return parts.flatMap((part) => (part?.type === 'plain_text' ? inert(part.text) : []));
    }
    case 'rich_text':
      return block.elements.flatMap(richLines);
    default:
      return [];
  }
}

function richLines(part: RichTextBlockElement): string[] {
  if (part.type === 'rich_text_list') return part.elements.map((item) => `• ${richLines(item)}`);
  return [part.elements.map(pieceText).join('')];
}

function pieceText(piece: RichTextElement): string {
  if (piece.type === 'user') return `<@${piece.user_id}>`;
  if (piece.type === 'emoji') return `:${piece.name}:`;
  return piece.type === 'text' ? inert(piece.text) : '';
}

const LOOKALIKES: Record<string, string> = { '*': '∗', '~': '∼', '`': 'ˋ', _: 'ˍ' };

/** A message's text is mrkdwn, whose marks have no escape, so lookalikes stand in. Inside a word, _ is no mark. */
function inert(text: string): string {
  return escaped(text).replace(/[*~`]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, (mark) => LOOKALIKES[mark] ?? mark);
}
