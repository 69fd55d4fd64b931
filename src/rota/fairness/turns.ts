import type { WeekChore } from '../../allocator/index.js';
import type { Assignment, Turn } from './plan-record.js';
import { sum } from './thousandths.js';

export function turnKey({ chore, day }: { chore: string; day?: string | null }): string {
  return JSON.stringify([chore, day ?? null]);
}

export function turnsOf(chore: WeekChore): Turn[] {
  const days = chore.days?.length ? chore.days : [null];
  return days.map((day) => ({ chore: chore.id, day }));
}

/** Looks up a key that a person chose, which may be a word such as `constructor`. */
export function ownValue(
  values: Record<string, number> | undefined,
  key: string | null | undefined,
): number | undefined {
  return values && typeof key === 'string' && Object.hasOwn(values, key) ? values[key] : undefined;
}

export function seatCount(chore: WeekChore): number {
  return sum(turnsOf(chore), ({ day }) => ownValue(chore.peopleOn, day) ?? chore.people ?? 1);
}

export function seatsByMember(assignments: readonly Assignment[]): Map<string, Assignment[]> {
  const result = new Map<string, Assignment[]>();
  for (const seat of assignments) {
    const seats = result.get(seat.member);
    if (seats) seats.push(seat);
    else result.set(seat.member, [seat]);
  }
  return result;
}
