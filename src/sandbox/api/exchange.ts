import { setTimeout as sleep } from 'node:timers/promises';
import type { Interference } from '../faults.js';
import { type Reply, textReply } from '../http.js';
import type { Call } from '../journal.js';
import type { Slack } from '../slack.js';
import { SlackError, StagedError } from '../slack-error.js';

/** Errors that no change in the workspace explains. */
const APP_BUGS = new Set([
  'invalid_arguments',
  'invalid_blocks',
  'block_mismatch',
  'invalid_cursor',
  'invalid_metadata_format',
  'no_text',
  'msg_too_long',
  'msg_blocks_too_long',
  'view_too_large',
  'push_limit_reached',
  'invalid_trigger_id',
  'expired_trigger_id',
  'exchanged_trigger_id',
  'invalid_url',
  'expired_url',
  'used_url',
  'no_users_provided',
  'unknown_method',
]);

export interface Exchange {
  method: string;
  channel?: string;
  perMinute?: number;
  perform(): Reply;
  /** How this endpoint words an error. */
  explain(error: SlackError): Reply;
}

/** No reply means that the connection is cut. */
interface Result {
  outcome: string;
  reply?: Reply;
}

function isAppBug({ code, details }: SlackError, { installation }: Slack): boolean {
  if (code === 'missing_scope') return !installation.requestedScopes.includes(details[0] ?? '');
  return APP_BUGS.has(code);
}

function attempt({ method, perform, explain }: Exchange, slack: Slack): Result {
  try {
    return { outcome: 'ok', reply: perform() };
  } catch (error) {
    if (!(error instanceof SlackError)) throw error;
    if (!(error instanceof StagedError) && isAppBug(error, slack))
      slack.journal.refused(method, error.code, error.details);
    return { outcome: error.code, reply: explain(error) };
  }
}

function httpFailure(status: number, retryAfter = 1): Result {
  if (status !== 429) return { outcome: `http_${status}`, reply: textReply(status, 'Something went wrong') };
  return { outcome: 'ratelimited', reply: textReply(429, 'ratelimited', { 'retry-after': String(retryAfter) }) };
}

async function spoil(fault: Interference, exchange: Exchange, slack: Slack): Promise<Result> {
  if ('status' in fault) return httpFailure(fault.status, fault.retryAfter);
  if ('error' in fault) return { outcome: fault.error, reply: exchange.explain(new SlackError(fault.error)) };
  if ('wait' in fault && fault.before) {
    await fault.wait();
    return attempt(exchange, slack);
  }
  const result = attempt(exchange, slack);
  slack.journal.changed();
  if ('lost' in fault) {
    if (fault.lost === true) return { outcome: 'lost' };
    const reply =
      typeof fault.lost === 'number' ? httpFailure(fault.lost).reply : exchange.explain(new SlackError(fault.lost));
    return { outcome: 'lost', reply };
  }
  await ('wait' in fault ? fault.wait() : sleep(fault.delayMs, undefined, { ref: false }));
  return result;
}

/** Takes one request of the app through the latency, the rate limits, the faults and the journal. */
export async function answer(exchange: Exchange, slack: Slack): Promise<Reply | undefined> {
  const { method, channel, perMinute } = exchange;
  if (slack.latencyMs > 0) await sleep(slack.latencyMs, undefined, { ref: false });
  const wait = perMinute ? slack.rateLimits.admit(method, perMinute, channel) : 0;
  const fault = wait > 0 ? undefined : slack.faults.take(method, channel);
  const call: Call = { method, at: Date.now(), channel, outcome: 'pending', injected: fault !== undefined };
  slack.journal.calls.push(call);

  let result: Result;
  if (wait > 0) result = httpFailure(429, wait);
  else result = fault ? await spoil(fault, exchange, slack) : attempt(exchange, slack);
  call.outcome = result.outcome;
  slack.journal.changed();
  return result.reply;
}
