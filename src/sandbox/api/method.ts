import type { Slack } from '../slack.js';
import { refuse, SlackError } from '../slack-error.js';
import { BOT_USER_ID, type Channel } from '../workspace.js';

/** As they arrive in a form: nested values are JSON. */
export type Args = Record<string, string | undefined>;

export interface Method {
  perMinute: number;
  /** The bot's, unless this says otherwise. */
  token?: 'app' | 'none';
  scope?: string;
  run(args: Args, slack: Slack): object;
}

export const TIER_2 = 20;
export const TIER_3 = 50;
export const TIER_4 = 100;
export const HUNDREDS = 300;

export function required(args: Args, name: string): string {
  return args[name] || refuse('invalid_arguments', `[ERROR] missing required field: ${name}`);
}

export function json(text: string | undefined): unknown {
  try {
    return text === undefined ? undefined : JSON.parse(text);
  } catch {
    return refuse('invalid_arguments', '[ERROR] not valid JSON');
  }
}

export const isTrue = (flag: string | undefined): boolean => flag === 'true' || flag === '1';

export function needScope({ installation }: Slack, needed: string): void {
  if (installation.scopes.has(needed)) return;
  throw new SlackError('missing_scope', [needed], { needed, provided: [...installation.scopes].join(',') });
}

/** A private conversation without the bot looks the same as none at all. */
export function visibleChannel({ workspace }: Slack, id: string): Channel {
  const channel = workspace.channels.get(id);
  if (!channel || (channel.kind !== 'public' && !channel.members.has(BOT_USER_ID))) refuse('channel_not_found');
  return channel;
}

export function joinedChannel(slack: Slack, id: string): Channel {
  const channel = visibleChannel(slack, id);
  return channel.members.has(BOT_USER_ID) ? channel : refuse('not_in_channel');
}

export function writableChannel(slack: Slack, id: string): Channel {
  if (visibleChannel(slack, id).archived) refuse('is_archived');
  return joinedChannel(slack, id);
}

export function imWith({ workspace }: Slack, userId: string): Channel {
  const user = workspace.users.get(userId) ?? refuse('user_not_found');
  if (user.deactivated) refuse('user_disabled');
  if (user.bot) refuse('cannot_dm_bot');
  return workspace.im(userId);
}

interface Page<T> {
  items: T[];
  response_metadata: { next_cursor: string };
}

export function paginate<T>(all: T[], args: Args, { faults }: Slack): Page<T> {
  const cursor = args.cursor ? Buffer.from(args.cursor, 'base64').toString() : 'from:0';
  const start = Number(/^from:(\d+)$/.exec(cursor)?.[1] ?? refuse('invalid_cursor'));
  const end = start + Math.min(Number(args.limit) || 100, 999, faults.pageSize);
  const next_cursor = end < all.length ? Buffer.from(`from:${end}`).toString('base64') : '';
  return { items: all.slice(start, end), response_metadata: { next_cursor } };
}
