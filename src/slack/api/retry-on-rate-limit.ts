import { setTimeout as sleep } from 'node:timers/promises';
import { WebAPIRateLimitedError } from '@slack/web-api';

const MOST_WAITS = 10;

/** For a command that makes many calls in a row: waits as long as each 429 asks. */
export async function retryOnRateLimit<Result>(call: () => Promise<Result>): Promise<Result> {
  for (let waits = 0; ; waits++) {
    try {
      return await call();
    } catch (error) {
      if (!(error instanceof WebAPIRateLimitedError) || waits === MOST_WAITS) throw error;
      await sleep(error.retryAfter * 1000);
    }
  }
}
