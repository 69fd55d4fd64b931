import { setTimeout as sleep } from 'node:timers/promises';

/** Calls a minute that Slack allows, for each method that the bot may call in bulk. */
const PER_MINUTE = {
  'chat.postMessage': 300,
  'chat.update': 50,
  'conversations.history': 50,
  'conversations.replies': 50,
  'conversations.members': 100,
  'conversations.open': 50,
  'usergroups.disable': 20,
  'usergroups.enable': 20,
  'usergroups.list': 20,
  'usergroups.users.update': 20,
  'users.info': 100,
  'users.list': 20,
  'views.publish': 100,
} as const;

export type PacedMethod = keyof typeof PER_MINUTE;

// Both have a margin, because Slack counts a call when it arrives and we when it leaves.
const MINUTE_MS = 62_000;
export const BETWEEN_POSTS_MS = 1_100;

/** Keeps to Slack's rate limits, so that a busy minute is a queue here and not a run of refusals there. */
export class Pacer {
  private readonly recent = new Map<PacedMethod, number[]>();

  constructor(readonly enabled: boolean) {}

  /** How many calls may be made at once. */
  room(method: PacedMethod): number {
    return this.enabled ? PER_MINUTE[method] - this.callsTo(method).length : Infinity;
  }

  /** Milliseconds until there is room for one. */
  delay(method: PacedMethod): number {
    if (this.room(method) > 0) return 0;
    return Math.max(1, (this.callsTo(method)[0] ?? 0) + MINUTE_MS - performance.now());
  }

  /** Counts a call. If there is room it does so at once, before anything else can run. */
  async take(method: PacedMethod): Promise<void> {
    while (this.room(method) <= 0) await sleep(this.delay(method), undefined, { ref: false });
    if (this.enabled) this.callsTo(method).push(performance.now());
  }

  private callsTo(method: PacedMethod): number[] {
    const calls = this.recent.get(method) ?? [];
    this.recent.set(method, calls);
    const since = performance.now() - MINUTE_MS;
    while ((calls[0] ?? Infinity) <= since) calls.shift();
    return calls;
  }
}
