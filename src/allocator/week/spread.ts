import { type Bundle, bundlesOf } from './bundle.js';
import { type Chore, type Member, mayTake, type Seat, type Slot, type Week } from './week.js';

/** A pass may try every pair of seats. The first finds nearly all swaps, so the largest weeks get no second. */
const MOST_PAIRS = 10_000_000;

/**
 * Swaps the holders of `seats`, in place, so that fewer people have several on one day. A swap must leave both costs
 * as they are and add no repeats, so no goal gets worse.
 */
export function spreadOverDays(week: Week, seats: Seat[]): void {
  const diary = new Diary(week, seats);
  for (let pass = 0, swapped = true; swapped && pass * seats.length ** 2 < MOST_PAIRS; pass++) {
    swapped = false;
    for (const [at, seat] of seats.entries()) {
      if (diary.busyness(seat.member, seat.slot) < 2) continue;
      const other = findPartner(diary, seats, at);
      if (!other) continue;
      diary.swap(seat, other);
      swapped = true;
    }
  }
}

/** Looks outwards from the seat, as its neighbours are the same chore on other days: the likeliest swaps. */
function findPartner(diary: Diary, seats: Seat[], at: number): Seat | undefined {
  const seat = seats[at]!;
  const suits = (other: Seat): boolean => diary.wouldSpread(seat, other) && diary.isHarmless(seat, other);
  for (let step = 1; step < seats.length; step++) {
    if (at + step < seats.length && suits(seats[at + step]!)) return seats[at + step];
    if (step <= at && suits(seats[at - step]!)) return seats[at - step];
  }
  return undefined;
}

class Diary {
  private readonly bundles: Bundle[];
  /** By member index: how many seats of each chore the solver gave them. */
  private readonly placed: Map<Chore, number>[];
  /** By day index, then member index: the number of dated seats. */
  private readonly days: Int32Array[] = [];
  /** By slot index. */
  private readonly seated: Set<Member>[];

  constructor(week: Week, seats: Seat[]) {
    this.bundles = bundlesOf(week, []);
    this.placed = week.members.map(() => new Map());
    this.seated = week.slots.map(() => new Set());
    for (const { day } of week.slots) this.days[day.index] ??= new Int32Array(week.members.length);
    for (const seat of week.held) this.record(seat, 1);
    for (const seat of seats) this.change(seat, 1);
  }

  busyness(member: Member, slot: Slot): number {
    return this.days[slot.day.index]![member.index]!;
  }

  /** Whether a swap would leave fewer pairs of seats with one holder and one day. */
  wouldSpread(a: Seat, b: Seat): boolean {
    if (a.slot.day === b.slot.day || a.member === b.member) return false;
    return this.clashesAdded(a, b.slot) + this.clashesAdded(b, a.slot) < 0;
  }

  isHarmless(a: Seat, b: Seat): boolean {
    if (!mayTake(a.member, b.slot) || !mayTake(b.member, a.slot)) return false;
    const [aChore, bChore] = [a.slot.chore, b.slot.chore];
    if (aChore !== bChore) {
      if (this.repeatsAdded(a, bChore) + this.repeatsAdded(b, aChore) > 0) return false;
      if (!this.keepsCost(a, bChore) || !this.keepsCost(b, aChore)) return false;
    }
    return !this.seated[b.slot.index]!.has(a.member) && !this.seated[a.slot.index]!.has(b.member);
  }

  swap(a: Seat, b: Seat): void {
    for (const seat of [a, b]) this.change(seat, -1);
    [a.member, b.member] = [b.member, a.member];
    for (const seat of [a, b]) this.change(seat, 1);
  }

  private change(seat: Seat, by: 1 | -1): void {
    const placed = this.placed[seat.member.index]!;
    placed.set(seat.slot.chore, (placed.get(seat.slot.chore) ?? 0) + by);
    this.record(seat, by);
  }

  private record({ slot, member }: Seat, by: 1 | -1): void {
    this.bundles[member.index]!.change(slot.chore, by);
    if (slot.day.label !== null) this.days[slot.day.index]![member.index]! += by;
    if (by > 0) this.seated[slot.index]!.add(member);
    else this.seated[slot.index]!.delete(member);
  }

  private clashesAdded({ member, slot }: Seat, instead: Slot): number {
    return this.busyness(member, instead) - Math.max(0, this.busyness(member, slot) - 1);
  }

  /** Half the change in repeats. */
  private repeatsAdded({ member, slot }: Seat, instead: Chore): number {
    const placed = this.placed[member.index]!;
    const times = (chore: Chore): number => chore.done[member.index]! + (placed.get(chore) ?? 0);
    return times(instead) - (times(slot.chore) - 1);
  }

  private keepsCost({ member, slot }: Seat, instead: Chore): boolean {
    const bundle = this.bundles[member.index]!;
    return bundle.costWith(instead, slot.chore) === bundle.cost;
  }
}
