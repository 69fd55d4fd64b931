import { type Bundle, bundlesOf } from './bundle.js';
import {
  accepts,
  mayTake,
  type Placement,
  type ResolvedChore,
  type ResolvedMember,
  type ResolvedTurn,
  type ResolvedWeek,
} from './week.js';

/** A pass may try every pair of seats. The first finds nearly all swaps, so the largest weeks get no second. */
const MOST_PAIRS = 10_000_000;

/**
 * Swaps the holders of `seats`, in place, so that fewer break `apart`, and then so that fewer people have several on
 * one day. No swap makes a goal worse.
 */
export function spreadOverDays(week: ResolvedWeek, seats: Placement[]): void {
  const diary = new Diary(week, seats);
  for (let pass = 0, swapped = true; swapped && pass * seats.length ** 2 < MOST_PAIRS; pass++) {
    swapped = false;
    for (const [at, seat] of seats.entries()) {
      if (diary.busyness(seat.member, seat.turn) < 2 && diary.rivalsHeld(seat.member, seat.turn) < 2) continue;
      const other = findPartner(diary, seats, at);
      if (!other) continue;
      diary.swap(seat, other);
      swapped = true;
    }
  }
}

/** Looks outwards from the seat, as its neighbours are the same chore on other days: the likeliest swaps. */
function findPartner(diary: Diary, seats: Placement[], at: number): Placement | undefined {
  const seat = seats[at]!;
  const suits = (other: Placement): boolean => diary.wouldSpread(seat, other) && diary.isHarmless(seat, other);
  for (let step = 1; step < seats.length; step++) {
    if (at + step < seats.length && suits(seats[at + step]!)) return seats[at + step];
    if (step <= at && suits(seats[at - step]!)) return seats[at - step];
  }
  return undefined;
}

function offListAdded({ member, turn }: Placement, instead: ResolvedChore): number {
  return Number(accepts(member, turn.chore)) - Number(accepts(member, instead));
}

class Diary {
  private readonly bundles: Bundle[];
  /** By member index: how many seats of each chore the solver gave them. */
  private readonly placed: Map<ResolvedChore, number>[];
  /** By day index, then member index: the number of dated seats. */
  private readonly days: Int32Array[] = [];
  /** By turn index. */
  private readonly seated: Set<ResolvedMember>[];
  /** By member index: their seats among each set of rivals. */
  private readonly rivalries = new Map<ResolvedTurn[], Int32Array>();
  private readonly listsFirst: boolean;

  constructor(week: ResolvedWeek, seats: Placement[]) {
    this.listsFirst = week.listsFirst;
    for (const rivals of week.rivalries) this.rivalries.set(rivals, new Int32Array(week.members.length));
    this.bundles = bundlesOf(week, []);
    this.placed = week.members.map(() => new Map());
    this.seated = week.turns.map(() => new Set());
    for (const { day } of week.turns) this.days[day.index] ??= new Int32Array(week.members.length);
    for (const seat of week.held) this.record(seat, 1);
    for (const seat of seats) this.change(seat, 1);
  }

  busyness(member: ResolvedMember, turn: ResolvedTurn): number {
    return this.days[turn.day.index]![member.index]!;
  }

  rivalsHeld(member: ResolvedMember, { rivals }: ResolvedTurn): number {
    return rivals ? this.rivalries.get(rivals)![member.index]! : 0;
  }

  /** Whether a swap would leave fewer pairs of seats that break `apart`, or as many and fewer that share a day. */
  wouldSpread(a: Placement, b: Placement): boolean {
    if (a.member === b.member) return false;
    if (a.turn.rivals !== b.turn.rivals) {
      const added = this.clashesAdded(a, b.turn) + this.clashesAdded(b, a.turn);
      if (added !== 0) return added < 0;
    }
    return a.turn.day !== b.turn.day && this.doublesAdded(a, b.turn) + this.doublesAdded(b, a.turn) < 0;
  }

  isHarmless(a: Placement, b: Placement): boolean {
    if (!mayTake(a.member, b.turn) || !mayTake(b.member, a.turn)) return false;
    const [aChore, bChore] = [a.turn.chore, b.turn.chore];
    if (aChore !== bChore) {
      if (this.repeatsAdded(a, bChore) + this.repeatsAdded(b, aChore) > 0) return false;
      if (this.listsFirst && offListAdded(a, bChore) + offListAdded(b, aChore) > 0) return false;
      if (!this.keepsCost(a, bChore) || !this.keepsCost(b, aChore)) return false;
    }
    return !this.seated[b.turn.index]!.has(a.member) && !this.seated[a.turn.index]!.has(b.member);
  }

  swap(a: Placement, b: Placement): void {
    for (const seat of [a, b]) this.change(seat, -1);
    [a.member, b.member] = [b.member, a.member];
    for (const seat of [a, b]) this.change(seat, 1);
  }

  private change(seat: Placement, by: 1 | -1): void {
    const placed = this.placed[seat.member.index]!;
    placed.set(seat.turn.chore, (placed.get(seat.turn.chore) ?? 0) + by);
    this.record(seat, by);
  }

  private record({ turn, member }: Placement, by: 1 | -1): void {
    this.bundles[member.index]!.change(turn.chore, by);
    if (turn.day.label !== null) this.days[turn.day.index]![member.index]! += by;
    if (turn.rivals) this.rivalries.get(turn.rivals)![member.index]! += by;
    if (by > 0) this.seated[turn.index]!.add(member);
    else this.seated[turn.index]!.delete(member);
  }

  private clashesAdded({ member, turn }: Placement, instead: ResolvedTurn): number {
    return this.rivalsHeld(member, instead) - Math.max(0, this.rivalsHeld(member, turn) - 1);
  }

  private doublesAdded({ member, turn }: Placement, instead: ResolvedTurn): number {
    return this.busyness(member, instead) - Math.max(0, this.busyness(member, turn) - 1);
  }

  /** Half the change in repeats. */
  private repeatsAdded({ member, turn }: Placement, instead: ResolvedChore): number {
    const placed = this.placed[member.index]!;
    const times = (chore: ResolvedChore): number => chore.done[member.index]! + (placed.get(chore) ?? 0);
    return times(instead) - (times(turn.chore) - 1);
  }

  private keepsCost({ member, turn }: Placement, instead: ResolvedChore): boolean {
    const bundle = this.bundles[member.index]!;
    return bundle.costWith(instead, turn.chore) === bundle.cost;
  }
}
