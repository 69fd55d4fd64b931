import { type Head, nextPosts, outbox, pendingEdits } from '../../store/outbox.js';
import type { SenderLock } from '../../store/sender-lock.js';
import { BETWEEN_POSTS_MS } from '../api/pacer.js';
import { timeLeft } from '../api/waiting.js';
import type { Services } from '../services.js';
import { deliver, LONGEST_BACKOFF_MS, SETTLE_MS } from './deliver.js';

const QUEUES = [
  ['chat.postMessage', nextPosts],
  ['chat.update', pendingEdits],
] as const;
const AT_ONCE = 16;
/** After an error of our own, such as a full disk, where not even the failure can be written down. */
const COOL_OFF_MS = 30_000;

/** Sends the outbox: in order within each conversation, and with none waiting for another. */
export class Sender {
  private readonly sending = new Map<string, Promise<void>>();
  private readonly resting = new Map<string, number>();
  private readonly failedAt = new Map<number, number>();
  private coming: Promise<void> | undefined;
  private timer: NodeJS.Timeout | undefined;
  private isStopped = false;

  constructor(
    private readonly services: Services,
    private readonly lock: SenderLock,
  ) {}

  /** Looks for something to send, as soon as whatever is running now is done. */
  wake(): void {
    this.coming ??= new Promise((resolve) => setImmediate(resolve)).then(() => {
      this.coming = undefined;
      try {
        if (!this.isStopped) this.startOne();
      } catch (err) {
        this.services.log.error({ err }, 'could not read the outbox');
      }
    });
  }

  /** Resolves when all that is left has to wait for its time. */
  async idle(): Promise<void> {
    while (this.coming || this.sending.size > 0) await Promise.all([this.coming, ...this.sending.values()]);
  }

  stop(): void {
    this.isStopped = true;
    clearTimeout(this.timer);
  }

  /** One in each turn of the event loop, so that commands are acked in between. */
  private startOne(): void {
    const { api, db } = this.services;
    if (this.sending.size >= AT_ONCE || !this.lock.hold()) return;
    for (const [conversation, until] of this.resting) if (until <= performance.now()) this.resting.delete(conversation);
    const now = this.services.now();
    let soonest = Infinity;
    for (const [method, headsOf] of QUEUES) {
      const delay = api.delay(method);
      if (delay > 0) soonest = Math.min(soonest, delay);
      for (const head of delay > 0 ? [] : headsOf(db)) {
        const conversation = `${head.rotaId} ${head.memberId}`;
        const wait = this.sending.has(conversation) ? Infinity : this.waitFor(head, conversation, now);
        soonest = Math.min(soonest, wait);
        if (wait > 0) continue;
        this.sending.set(conversation, this.send(head, conversation));
        this.wake();
        return;
      }
    }
    clearTimeout(this.timer);
    if (soonest < Infinity) this.timer = setTimeout(() => this.wake(), soonest).unref();
  }

  private waitFor({ id, retryAt, unsureSince }: Head, conversation: string, now: number): number {
    return Math.max(
      timeLeft(retryAt - LONGEST_BACKOFF_MS, LONGEST_BACKOFF_MS, now),
      timeLeft(unsureSince ?? Infinity, SETTLE_MS, now),
      timeLeft(this.failedAt.get(id) ?? Infinity, COOL_OFF_MS, now),
      (this.resting.get(conversation) ?? 0) - performance.now(),
    );
  }

  private async send({ id }: Head, conversation: string): Promise<void> {
    const { db, api, log, now } = this.services;
    this.failedAt.delete(id);
    try {
      const hasCalled = await deliver(this.services, outbox.get(db, id));
      if (hasCalled && api.pacer.enabled) this.resting.set(conversation, performance.now() + BETWEEN_POSTS_MS);
    } catch (err) {
      log.error({ err, message: id }, 'could not send a message');
      this.failedAt.set(id, now());
    }
    // After an await, so that this comes after the caller has stored the promise.
    await Promise.resolve();
    this.sending.delete(conversation);
    this.wake();
  }
}
