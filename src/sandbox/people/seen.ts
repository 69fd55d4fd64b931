// Snapshots of what is on a person's screen. One that is kept goes stale, as a screen would.
import type { Block } from '../block-kit/blocks.js';
import { plainlyShown } from '../block-kit/mrkdwn.js';
import { blockText, buttonsOf, pingsOf, shownBlocks, surePingsOf } from '../block-kit/reading.js';
import type { Press } from '../page/protocol.js';
import type { OpenView } from '../views.js';
import type { Message, StoredFile, Workspace } from '../workspace.js';
import { errorsByLabel, fieldsOf, named, type SeenField } from './form.js';

/** Where a snapshot was taken. A symbol keeps it out of printed and serialised snapshots. */
export const SOURCE = Symbol('source');

export interface SeenButton extends Press {
  label: string;
  style?: string;
  /** The question it asks first. The driver answers yes. */
  confirm?: string;
  blockIndex: number;
}

interface Seen {
  /** Everything but the buttons, as plain text with mentions as `@Name`. */
  text: string;
  buttons: SeenButton[];
  blocks: Block[];
}

export interface SeenMessage extends Seen {
  ts: string;
  channel: string;
  threadTs?: string;
  ephemeral: boolean;
  /** The top-level `text`, which notifications show. */
  fallback: string;
  /** Whom it might notify: ids of users and user groups, and `@here`, `@channel` or `@everyone`. */
  pings: string[];
  /** Those of them whom Slack is known to notify. */
  surePings: string[];
  metadata: Message['metadata'];
  files: StoredFile[];
  edits: number;
  [SOURCE]: Message;
}

export interface SeenView extends Seen {
  id: string;
  title: string;
  /** The label of the submit button, if it has one. */
  submit?: string;
  callbackId?: string;
  privateMetadata?: string;
  /** By label. */
  fields: Record<string, SeenField>;
  errors: Record<string, string>;
  [SOURCE]: OpenView;
}

export type Surface = SeenMessage | SeenView;

function see(blocks: Block[], { nameOf }: Workspace): Seen {
  const buttons = blocks.flatMap((block, blockIndex) =>
    buttonsOf(block).map(({ text, action_id, value, style, confirm }) => ({
      label: plainlyShown(text),
      action_id,
      block_id: block.block_id,
      value,
      style,
      confirm: confirm?.text.text,
      blockIndex,
    })),
  );
  const texts = blocks.map((block) => blockText(block, nameOf));
  return { text: texts.filter(Boolean).join('\n'), buttons, blocks };
}

function from<T extends Surface>(source: T[typeof SOURCE], seen: Omit<T, typeof SOURCE>): T {
  return Object.defineProperty(seen, SOURCE, { value: source }) as T;
}

export function seeMessage(message: Message, workspace: Workspace): SeenMessage {
  const { ts, channel, threadTs, onlyFor, text, metadata, files = [], edits } = message;
  return from<SeenMessage>(message, {
    ...see(shownBlocks(message), workspace),
    ts,
    channel: channel.id,
    threadTs,
    ephemeral: onlyFor !== undefined,
    fallback: text,
    pings: pingsOf(message),
    surePings: surePingsOf(message),
    metadata,
    files,
    edits,
  });
}

export function seeView(open: OpenView, workspace: Workspace): SeenView {
  const { view } = open;
  const source = { ...open, answers: { ...open.answers } };
  return from<SeenView>(source, {
    ...see(view.blocks, workspace),
    id: open.id,
    title: view.type === 'modal' ? view.title.text : 'Home',
    submit: view.type === 'modal' ? view.submit?.text : undefined,
    callbackId: view.callback_id,
    privateMetadata: view.private_metadata,
    fields: Object.fromEntries(fieldsOf(open, workspace).map((field) => [field.label, field])),
    errors: errorsByLabel(open),
  });
}

/** The first button with this label or, given `nearText`, the one that most closely follows that text. */
export function findButton(seen: Seen, label: string, nearText: string | undefined, workspace: Workspace): SeenButton {
  const buttons = named(seen.buttons, (button) => button.label, label, 'button');
  if (nearText === undefined) return buttons[0];
  const anchors = seen.blocks.flatMap((block, index) =>
    blockText(block, workspace.nameOf).includes(nearText) ? [index] : [],
  );
  const distance = ({ blockIndex }: SeenButton): number =>
    Math.min(...anchors.filter((anchor) => anchor <= blockIndex).map((anchor) => blockIndex - anchor));
  const nearest = buttons.reduce((best, button) => (distance(button) < distance(best) ? button : best));
  if (distance(nearest) === Infinity) throw new Error(`No "${label}" follows "${nearText}" in:\n${seen.text}`);
  return nearest;
}
