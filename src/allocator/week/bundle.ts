import { accepts, type Placement, type ResolvedChore, type ResolvedMember, type ResolvedWeek } from './week.js';

/** How many more seats a member can take: in all, at no cost, and at no cost in each group that has a cap. */
export interface Room {
  load: number;
  free: number;
  groups: Map<string | undefined, number>;
}

/** One member's seats, with their cost kept up to date in constant time: the nested-caps oracle, made incremental. */
export class Bundle {
  load = 0;
  private withinGroupCaps = 0;
  private readonly acceptedIn = new Map<string | undefined, number>();

  constructor(readonly member: ResolvedMember) {}

  get cost(): number {
    return this.load - Math.min(this.withinGroupCaps, this.member.cap);
  }

  change(chore: ResolvedChore, by: 1 | -1): void {
    this.load += by;
    if (!accepts(this.member, chore)) return;
    const before = this.acceptedIn.get(chore.group) ?? 0;
    this.acceptedIn.set(chore.group, before + by);
    if (Math.max(before, before + by) <= (this.member.groupCaps.get(chore.group) ?? Infinity))
      this.withinGroupCaps += by;
  }

  /** What the cost would be with one seat exchanged for another. */
  costWith(taken: ResolvedChore, givenUp: ResolvedChore): number {
    this.change(givenUp, -1);
    this.change(taken, 1);
    const { cost } = this;
    this.change(taken, -1);
    this.change(givenUp, 1);
    return cost;
  }

  room(): Room {
    const { maxLoad, cap, groupCaps } = this.member;
    const left = (most: number, used = 0): number => Math.max(0, most - used);
    return {
      load: left(maxLoad, this.load),
      free: left(cap, this.withinGroupCaps),
      groups: new Map([...groupCaps].map(([group, most]) => [group, left(most, this.acceptedIn.get(group))])),
    };
  }
}

/** By member index. */
export function bundlesOf(week: ResolvedWeek, seats: Placement[]): Bundle[] {
  const bundles = week.members.map((member) => new Bundle(member));
  for (const { member, turn } of seats) bundles[member.index]!.change(turn.chore, 1);
  return bundles;
}
