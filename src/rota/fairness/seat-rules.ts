import type { WeekChore, WeekMember } from '../../allocator/index.js';
import { ownValue } from './turns.js';

/** The hard rules, but for the one against two seats of a turn. */
export function mayTake({ id, cannot, away }: WeekMember, chore: WeekChore, day: string | null): boolean {
  return !cannot?.includes(chore.id) && !(day !== null && away?.includes(day)) && (chore.only?.includes(id) ?? true);
}

/** Gives a member seats one at a time, and says of each whether it still fits their list and caps. */
export function volunteering({ accepts, cap = Infinity, groupCaps }: WeekMember): (chore: WeekChore) => boolean {
  const byGroup = new Map<string | undefined, number>();
  let count = 0;
  return ({ id, group }) => {
    const inGroup = byGroup.get(group) ?? 0;
    if (!accepts?.includes(id) || count >= cap || inGroup >= (ownValue(groupCaps, group) ?? Infinity)) return false;
    byGroup.set(group, inGroup + 1);
    count++;
    return true;
  };
}

/** The order in which seats are counted as volunteered. */
export function byHighestEffort(a: WeekChore, b: WeekChore): number {
  return (b.effort ?? 1) - (a.effort ?? 1);
}
