import { randomUUID } from 'node:crypto';
import { refuse } from './slack-error.js';
import type { Channel, Message } from './workspace.js';

export interface ReplyTarget {
  userId: string;
  channel: Channel;
  /** The message whose button was pressed. */
  clicked?: Message;
}

/** Short-lived permissions to answer a person: trigger ids and response URLs. */
export class Tickets<T> {
  readonly #issued = new Map<string, { subject: T; issuedAt: number; reallyAt: number; usesLeft: number }>();

  constructor(
    private readonly now: () => number,
    private readonly terms: { lifeMs: number; uses: number; unknown: string; expired: string; spent: string },
    /** Whether real time ages them as well as the clock, which may be standing still. */
    private readonly agesInRealTime: () => boolean = () => false,
  ) {}

  issue(subject: T): string {
    const id = randomUUID();
    this.#issued.set(id, { subject, issuedAt: this.now(), reallyAt: performance.now(), usesLeft: this.terms.uses });
    return id;
  }

  spend(id: string): T {
    const ticket = this.#issued.get(id) ?? refuse(this.terms.unknown);
    if (ticket.usesLeft === 0) refuse(this.terms.spent);
    const realAge = this.agesInRealTime() ? performance.now() - ticket.reallyAt : 0;
    if (Math.max(this.now() - ticket.issuedAt, realAge) > this.terms.lifeMs) refuse(this.terms.expired);
    ticket.usesLeft--;
    return ticket.subject;
  }
}

export const TRIGGER_TERMS = {
  lifeMs: 3000,
  uses: 1,
  unknown: 'invalid_trigger_id',
  expired: 'expired_trigger_id',
  spent: 'exchanged_trigger_id',
};

export const RESPONSE_URL_TERMS = {
  lifeMs: 30 * 60_000,
  uses: 5,
  unknown: 'invalid_url',
  expired: 'expired_url',
  spent: 'used_url',
};
