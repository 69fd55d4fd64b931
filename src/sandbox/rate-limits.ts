interface Allowance {
  key: string;
  calls: number;
  windowMs: number;
}

/** Slack's rate tiers, counted in real time over sliding windows. Off until `enforced` is set. */
export class RateLimits {
  enforced = false;
  /** How many calls were answered 429 for going too fast. */
  exceeded = 0;
  readonly #recent = new Map<string, number[]>();

  /** Counts the call and returns 0, or returns the seconds to wait. */
  admit(method: string, perMinute: number, channel: string | undefined): number {
    if (!this.enforced) return 0;
    const allowances: Allowance[] = [{ key: method, calls: perMinute, windowMs: 60_000 }];
    // One message a second in each channel. Slack tolerates a short burst.
    if (method === 'chat.postMessage') allowances.push({ key: `${method} ${channel}`, calls: 3, windowMs: 3000 });

    const now = performance.now();
    const waitMs = Math.max(...allowances.map((allowance) => this.#waitFor(allowance, now)));
    if (waitMs > 0) this.exceeded++;
    else for (const { key } of allowances) this.#recent.get(key)?.push(now);
    return Math.ceil(waitMs / 1000);
  }

  #waitFor({ key, calls, windowMs }: Allowance, now: number): number {
    const times = (this.#recent.get(key) ?? []).filter((time) => time > now - windowMs);
    this.#recent.set(key, times);
    return times.length < calls ? 0 : (times[0] ?? now) + windowMs - now;
  }
}
