import type { z } from 'zod';
import { refuse, SlackError } from '../slack-error.js';
import { type Block, messageBlocks, type View } from './blocks.js';

// Slack does not document this limit. People report meeting it near 13,200.
const MAX_BLOCKS_JSON = 13_000;
const MAX_VIEW_BYTES = 250_000;

export interface Content {
  text: string;
  blocks: Block[];
}

export interface Problem {
  code: string;
  message: string;
  pointer: string;
}

export function problemsIn(error: z.ZodError): Problem[] {
  return error.issues.map(({ message, path }) => ({
    code: 'failed_constraint',
    message,
    pointer: `/${path.join('/')}`,
  }));
}

export function parseOrRefuse<T>(schema: z.ZodType<T>, value: unknown, code: string): T {
  const result = schema.safeParse(value);
  if (result.success) return result.data;
  const details = problemsIn(result.error).map(
    ({ message, pointer }) => `[ERROR] ${message} [json-pointer:${pointer}]`,
  );
  throw new SlackError(code, details);
}

export function checkMessage({ text = '', blocks = [] }: { text?: unknown; blocks?: unknown }): Content {
  if (typeof text !== 'string') refuse('invalid_arguments', 'text must be a string');
  const checked = parseOrRefuse(messageBlocks, blocks, 'invalid_blocks');
  const size = JSON.stringify(checked).length;
  if (size > MAX_BLOCKS_JSON) refuse('msg_blocks_too_long', `${size} characters of blocks`);
  if (!text && checked.length === 0) refuse('no_text');
  return { text: text.slice(0, 40_000), blocks: checked };
}

export function checkView<T extends View>(schema: z.ZodType<T>, value: unknown): T {
  const view = parseOrRefuse(schema, value, 'invalid_arguments');
  if (Buffer.byteLength(JSON.stringify(view)) > MAX_VIEW_BYTES) refuse('view_too_large');
  return view;
}
