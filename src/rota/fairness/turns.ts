import type { WeekChore } from '../../allocator/index.js';
import { countSeats } from '../../allocator/week/week.js';
import { groupBy } from '../lists.js';
import type { Assignment } from './plan-record.js';

export function turnKey({ chore, day }: { chore: string; day?: string | null }): string {
  return JSON.stringify([chore, day ?? null]);
}

/** Looks up a key that a person chose, which may be a word such as `constructor`. */
export function ownValue(
  values: Record<string, number> | undefined,
  key: string | null | undefined,
): number | undefined {
  return values && typeof key === 'string' && Object.hasOwn(values, key) ? values[key] : undefined;
}

export function seatCount(chore: WeekChore): number {
  return countSeats({ chores: [chore] });
}

export function choreFinder(chores: readonly WeekChore[]): (seat: { chore: string }) => WeekChore {
  const byId = new Map(chores.map((chore) => [chore.id, chore]));
  return ({ chore }) => {
    const found = byId.get(chore);
    if (!found) throw new Error(`The week has no chore ${chore}.`);
    return found;
  };
}

export function seatsByMember(assignments: readonly Assignment[]): Map<string, Assignment[]> {
  return groupBy(assignments, ({ member }) => member);
}
