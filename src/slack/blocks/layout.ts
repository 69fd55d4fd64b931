import type { Button, KnownBlock, RichTextSection } from '@slack/types';
import { joined, type Line, lineOf, plain } from './text.js';

export type Block = KnownBlock;

/** Lets a list of blocks or buttons hold `condition && item`. */
export type Maybe<Item> = Item | false | null | undefined;

export function present<Item>(...items: Maybe<Item>[]): Item[] {
  return items.filter((item): item is Item => item !== false && item !== null && item !== undefined);
}

export function heading(text: string): Block {
  return { type: 'header', text: plain(text, 150) };
}

export function paragraph(...lines: Maybe<string | Line>[]): Block {
  return { type: 'rich_text', elements: [section(joined(present(...lines), '\n'))] };
}

export function bullets(title: string | Line, lines: (string | Line)[]): Block {
  const list = { type: 'rich_text_list' as const, style: 'bullet' as const, elements: lines.map(section) };
  return { type: 'rich_text', elements: [section(title), ...(lines.length > 0 ? [list] : [])] };
}

function section(line: string | Line): RichTextSection {
  return { type: 'rich_text_section', elements: lineOf(line) };
}

/** Text with a button beside it. */
export function row(text: string, accessory?: Maybe<Button>): Block {
  return { type: 'section', text: plain(text), ...(accessory && { accessory }) };
}

export function footnote(text: string): Block {
  return { type: 'context', elements: [plain(text)] };
}

/** Nothing, if there are no buttons. Slack wants each action id once in a block, so they are numbered. */
export function buttonRow(...buttons: Maybe<Button>[]): Block | undefined {
  const elements = present(...buttons).map((button, index) => ({
    ...button,
    action_id: `${button.action_id}#${index}`,
  }));
  return elements.length > 0 ? { type: 'actions', elements } : undefined;
}

export const DIVIDER: Block = { type: 'divider' };
