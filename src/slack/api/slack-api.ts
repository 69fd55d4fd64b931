import { type WebAPICallResult, WebAPIRateLimitedError, type WebClient } from '@slack/web-api';
import { InputError } from '../../rota/input-error.js';
import { LIMITS } from '../../rota/limits.js';
import { failureOf } from './failure.js';
import type { PacedMethod, Pacer } from './pacer.js';
import { timeLeft } from './waiting.js';

export const CALL_TIMEOUT_MS = 10_000;
const READ_ATTEMPTS = 3;

/** Whose token we hold. */
export interface Identity {
  teamId: string;
  enterpriseId: string | undefined;
  botId: string;
  botUserId: string;
}

/** Slack's Web API, paced. The client itself never retries, since a repeated post may be a second post. */
export class SlackApi {
  /** The code that Slack last refused our token with, until a call works again. */
  tokenProblem: string | undefined;
  private readonly holds = new Map<PacedMethod, { since: number; lengthMs: number }>();

  constructor(
    readonly client: WebClient,
    readonly identity: Identity,
    readonly pacer: Pacer,
    private readonly now: () => number,
    /** For downloads, which the client does not make. */
    private readonly fetchFile: typeof fetch,
  ) {}

  /** Milliseconds until a method may be called, by our own pace and by Slack's last Retry-After. */
  delay(method: PacedMethod): number {
    return Math.max(this.pacer.delay(method), this.heldFor(method));
  }

  call<Result>(method: PacedMethod, request: (client: WebClient) => Promise<Result>): Promise<Result> {
    return this.pacer.run(method, () => this.callNow(method, request));
  }

  /** For calls that do no harm when repeated. */
  async read<Result>(method: PacedMethod, request: (client: WebClient) => Promise<Result>): Promise<Result> {
    for (let attempt = 1; ; attempt++) {
      try {
        return await this.call(method, request);
      } catch (error) {
        if (attempt === READ_ATTEMPTS || failureOf(error)?.kind !== 'unsure') throw error;
      }
    }
  }

  /** Follows the cursor to the end: a short page is not the last. */
  async *pages<Page extends WebAPICallResult>(
    method: PacedMethod,
    request: (client: WebClient, cursor: string | undefined) => Promise<Page>,
  ): AsyncGenerator<Page> {
    let cursor: string | undefined;
    do {
      const page = await this.read(method, (client) => request(client, cursor));
      cursor = page.response_metadata?.next_cursor || undefined;
      yield page;
    } while (cursor);
  }

  async directMessageChannel(slackId: string): Promise<string> {
    const { channel } = await this.read('conversations.open', (client) =>
      client.conversations.open({ users: slackId }),
    );
    if (!channel?.id) throw new Error('Slack opened no conversation');
    return channel.id;
  }

  /** The request carries our token, so it goes only to Slack's own hosts. */
  async download({ url, size }: { url: string; size: number }): Promise<Uint8Array> {
    if (size > LIMITS.fileBytes) throw new InputError(`A file can be at most ${LIMITS.fileBytes / 1e6} MB.`);
    const { origin, protocol, hostname } = new URL(url);
    const api = new URL(this.client.slackApiUrl);
    if (origin !== api.origin && !(protocol === 'https:' && hostname.endsWith(`.${api.hostname}`))) {
      throw new InputError('That file is not stored in Slack. Download it, and upload the copy.');
    }
    const headers = { authorization: `Bearer ${this.client.token}` };
    const response = await this.fetchFile(url, { headers, signal: AbortSignal.timeout(CALL_TIMEOUT_MS) });
    // Without the scope, Slack answers with its sign-in page.
    if (!response.ok || response.headers.get('content-type')?.startsWith('text/html')) {
      throw new InputError(
        'Slack would not let me read that file. Paste the list instead, or have the app reinstalled with the files:read scope.',
      );
    }
    return new Uint8Array(await response.arrayBuffer());
  }

  private async callNow<Result>(method: PacedMethod, request: (client: WebClient) => Promise<Result>): Promise<Result> {
    const held = this.heldFor(method);
    if (held > 0) throw new WebAPIRateLimitedError(held / 1000);
    try {
      const result = await request(this.client);
      this.tokenProblem = undefined;
      return result;
    } catch (error) {
      const failure = failureOf(error);
      if (failure?.kind === 'token') this.tokenProblem = failure.code;
      if (error instanceof WebAPIRateLimitedError) {
        this.holds.set(method, { since: this.now(), lengthMs: error.retryAfter * 1000 });
      }
      throw error;
    }
  }

  private heldFor(method: PacedMethod): number {
    const hold = this.holds.get(method);
    return hold ? timeLeft(hold.since, hold.lengthMs, this.now()) : 0;
  }
}
