export interface Call {
  /** A Web API method, or `response_url`, `upload` or `download`. */
  method: string;
  /** Real time of arrival, in epoch milliseconds. */
  at: number;
  channel: string | undefined;
  /** `pending`, `ok`, Slack's error code, `ratelimited`, `http_500` and the like, or `lost`. */
  outcome: string;
  /** Whether an injected fault decided the outcome. */
  injected: boolean;
}

export interface Refusal {
  /** The method called, or the kind of request that the app was answering. */
  method: string;
  error: string;
  details: string[];
}

export type Payload = { view: object } | { message: object };

/** What the app did, and the means to wait for it. */
export class Journal {
  readonly calls: Call[] = [];
  readonly refusals: Refusal[] = [];
  /** Rises with every change. */
  version = 0;
  readonly #payloads = new Set<string>();
  readonly #watchers = new Set<() => void>();

  keep(payload: Payload): void {
    this.#payloads.add(JSON.stringify(payload));
  }

  payloads(): Payload[] {
    return [...this.#payloads].map((json) => JSON.parse(json));
  }

  refused(method: string, error: string, details: string[]): void {
    this.refusals.push({ method, error, details });
    this.changed();
  }

  changed(): void {
    this.version++;
    for (const watcher of this.#watchers) watcher();
  }

  until<T>(predicate: () => T, timeoutMs = 10_000): Promise<NonNullable<T>> {
    return new Promise((resolve, reject) => {
      const finish = (settle: () => void): void => {
        clearTimeout(timer);
        this.#watchers.delete(check);
        settle();
      };
      const check = (): void => {
        try {
          const value = predicate();
          if (value) finish(() => resolve(value));
        } catch (error) {
          finish(() => reject(error));
        }
      };
      const giveUp = (): void =>
        reject(new Error(`Waited ${timeoutMs} ms for ${predicate}. Refusals: ${JSON.stringify(this.refusals)}`));
      const timer = setTimeout(finish, timeoutMs, giveUp);
      this.#watchers.add(check);
      check();
    });
  }
}
