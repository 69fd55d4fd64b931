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

/** One member's seats. Each `…Added` is what giving one up and taking another would add to a goal. */
export class Hand {
  readonly bundle: Bundle;
  /** The turns in which they have a seat that may move. */
  readonly placed: ResolvedTurn[] = [];
  /** Those, and the ones that they hold. */
  readonly turns = new Set<ResolvedTurn>();
  private readonly placedOf = new Map<ResolvedChore, number>();
  private readonly amongRivals = new Map<ResolvedTurn[] | null, number>();
  /** By day index. */
  private readonly onDay: Int32Array;

  constructor(
    readonly member: ResolvedMember,
    days: number,
  ) {
    this.bundle = new Bundle(member);
    this.onDay = new Int32Array(days);
  }

  hold(turn: ResolvedTurn): void {
    this.count(turn, 1);
  }

  exchange(given: Offer, taken: Offer): void {
    if (given) this.place(given, -1);
    if (taken) this.place(taken, 1);
    this.placed.splice(given ? this.placed.indexOf(given) : this.placed.length, 1, ...(taken ? [taken] : []));
  }

  /** Every hard rule but `apart`, for which see `clashesAdded`. */
  allows(given: Offer, taken: Offer): boolean {
    if (!taken) return true;
    const hasRoom = given !== null || this.bundle.load < this.member.maxLoad;
    return hasRoom && mayTake(this.member, taken) && !this.turns.has(taken);
  }

  loadAfter(given: Offer, taken: Offer): number {
    return this.bundle.load + (taken ? 1 : 0) - (given ? 1 : 0);
  }

  costAfter(given: Offer, taken: Offer): number {
    return this.bundle.costWith(taken?.chore, given?.chore);
  }

  offListAdded(given: Offer, taken: Offer): number {
    return this.offList(taken) - this.offList(given);
  }

  repeatsAdded(given: Offer, taken: Offer): number {
    if (given?.chore === taken?.chore) return 0;
    return (taken ? 2 * this.times(taken.chore) + 1 : 0) - (given ? 2 * this.times(given.chore) - 1 : 0);
  }

  /** Pairs of their seats that `apart` forbids. */
  clashesAdded(given: Offer, taken: Offer): number {
    if (given?.rivals === taken?.rivals) return 0;
    return this.rivalSeats(taken) - Math.max(0, this.rivalSeats(given) - 1);
  }

  /** Pairs of their seats that share a day. */
  doublesAdded(given: Offer, taken: Offer): number {
    if (given?.day === taken?.day) return 0;
    return this.seatsThatDay(taken) - Math.max(0, this.seatsThatDay(given) - 1);
  }

  /** Whether their seat of this turn is in a pair of either kind. */
  isCrowded(turn: ResolvedTurn): boolean {
    return this.seatsThatDay(turn) > 1 || this.rivalSeats(turn) > 1;
  }

  private rivalSeats(offer: Offer): number {
    return offer?.rivals ? (this.amongRivals.get(offer.rivals) ?? 0) : 0;
  }

  private seatsThatDay(offer: Offer): number {
    return offer ? this.onDay[offer.day.index]! : 0;
  }

  private offList(offer: Offer): number {
    return offer && !accepts(this.member, offer.chore) ? 1 : 0;
  }

  private times(chore: ResolvedChore): number {
    return chore.done[this.member.index]! + (this.placedOf.get(chore) ?? 0);
  }

  private place(turn: ResolvedTurn, by: 1 | -1): void {
    this.placedOf.set(turn.chore, (this.placedOf.get(turn.chore) ?? 0) + by);
    this.count(turn, by);
  }

  private count(turn: ResolvedTurn, by: 1 | -1): void {
    this.bundle.change(turn.chore, by);
    if (turn.day.label !== null) this.onDay[turn.day.index]! += by;
    if (turn.rivals) this.amongRivals.set(turn.rivals, this.rivalSeats(turn) + by);
    if (by > 0) this.turns.add(turn);
    else this.turns.delete(turn);
  }
}

/** By member index. */
export function handsOf(week: ResolvedWeek, placed: Placement[]): Hand[] {
  const days = week.turns.reduce((most, { day }) => Math.max(most, day.index + 1), 0);
  const hands = week.members.map((member) => new Hand(member, days));
  for (const { member, turn } of week.held) hands[member.index]!.hold(turn);
  for (const { member, turn } of placed) hands[member.index]!.exchange(null, turn);
  return hands;
}
