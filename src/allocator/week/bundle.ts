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
  cost = 0;
  private withinGroupCaps = 0;
  private readonly acceptedIn = new Map<string | undefined, number>();

  constructor(readonly member: ResolvedMember) {}

  change(chore: ResolvedChore, by: 1 | -1): void {
    this.cost = by > 0 ? this.costWith(chore, undefined) : this.costWith(undefined, chore);
    this.load += by;
    if (!accepts(this.member, chore)) return;
    if (this.groupFits(chore, by > 0 ? 1 : 0)) this.withinGroupCaps += by;
    this.acceptedIn.set(chore.group, (this.acceptedIn.get(chore.group) ?? 0) + by);
  }

  /** What the cost would be with one more seat, one fewer, or one exchanged for another. */
  costWith(taken: ResolvedChore | undefined, givenUp: ResolvedChore | undefined): number {
    const gains = taken !== undefined && accepts(this.member, taken);
    const loses = givenUp !== undefined && accepts(this.member, givenUp);
    let within = this.withinGroupCaps;
    if (!(gains && loses && taken.group === givenUp.group)) {
      if (gains && this.groupFits(taken, 1)) within++;
      if (loses && this.groupFits(givenUp, 0)) within--;
    }
    return this.load + (taken ? 1 : 0) - (givenUp ? 1 : 0) - Math.min(within, this.member.cap);
  }

  /** Whether the chore's group is within its cap, with `more` accepted seats than it has. */
  private groupFits({ group }: ResolvedChore, more: number): boolean {
    const { groupCaps } = this.member;
    return groupCaps.size === 0 || (this.acceptedIn.get(group) ?? 0) + more <= (groupCaps.get(group) ?? Infinity);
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
