import { Bundle } from './bundle.js';
import {
  accepts,
  mayTake,
  type Placement,
  type ResolvedChore,
  type ResolvedMember,
  type ResolvedTurn,
  type ResolvedWeek,
} from './week.js';

/** One side of an exchange: a seat of this turn, or nothing. */
export type Offer = ResolvedTurn | null;

/** One member's seats, and what it would do to them to give one up and take another. */
export class Hand {
  readonly bundle: Bundle;
  /** The turns in which they have a seat that may move. */
  readonly placed: ResolvedTurn[] = [];
  /** Those, and the ones that they hold. */
  readonly turns: ResolvedTurn[] = [];

  constructor(readonly member: ResolvedMember) {
    this.bundle = new Bundle(member);
  }

  hold(turn: ResolvedTurn): void {
    this.turns.push(turn);
    this.bundle.change(turn.chore, 1);
  }

  exchange(given: Offer, taken: Offer): void {
    if (given) {
      for (const list of [this.placed, this.turns]) list.splice(list.indexOf(given), 1);
      this.bundle.change(given.chore, -1);
    }
    if (taken) {
      this.placed.push(taken);
      this.hold(taken);
    }
  }

  has(turn: ResolvedTurn): boolean {
    return this.turns.includes(turn);
  }

  /** Every hard rule but `apart`. */
  allows(given: Offer, taken: Offer): boolean {
    if (!taken) return true;
    return (
      mayTake(this.member, taken) && !this.has(taken) && (given !== null || this.bundle.load < this.member.maxLoad)
    );
  }

  loadAfter(given: Offer, taken: Offer): number {
    return this.bundle.load + (taken ? 1 : 0) - (given ? 1 : 0);
  }

  costAfter(given: Offer, taken: Offer): number {
    if (given) this.bundle.change(given.chore, -1);
    if (taken) this.bundle.change(taken.chore, 1);
    const { cost } = this.bundle;
    if (taken) this.bundle.change(taken.chore, -1);
    if (given) this.bundle.change(given.chore, 1);
    return cost;
  }

  offListAdded(given: Offer, taken: Offer): number {
    return this.offList(taken) - this.offList(given);
  }

  repeatsAdded(given: Offer, taken: Offer): number {
    if (given?.chore === taken?.chore) return 0;
    return (taken ? 2 * this.times(taken.chore) + 1 : 0) - (given ? 2 * this.times(given.chore) - 1 : 0);
  }

  /** Pairs of their seats that share a day. */
  doublesAdded(given: Offer, taken: Offer): number {
    return this.pairsAdded(given, taken, shareADay);
  }

  private pairsAdded(given: Offer, taken: Offer, isPair: (a: ResolvedTurn, b: ResolvedTurn) => boolean): number {
    let added = 0;
    for (const kept of this.turns) {
      if (kept === given) continue;
      if (taken && isPair(kept, taken)) added++;
      if (given && isPair(kept, given)) added--;
    }
    return added;
  }

  private offList(offer: Offer): number {
    return offer && !accepts(this.member, offer.chore) ? 1 : 0;
  }

  private times(chore: ResolvedChore): number {
    let times = chore.done[this.member.index]!;
    for (const turn of this.placed) if (turn.chore === chore) times++;
    return times;
  }
}

function shareADay(a: ResolvedTurn, b: ResolvedTurn): boolean {
  return a.day === b.day && a.day.label !== null;
}

/** By member index. */
export function handsOf(week: ResolvedWeek, placed: Placement[]): Hand[] {
  const hands = week.members.map((member) => new Hand(member));
  for (const { member, turn } of week.held) hands[member.index]!.hold(turn);
  for (const { member, turn } of placed) hands[member.index]!.exchange(null, turn);
  return hands;
}
