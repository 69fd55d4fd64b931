import { fromThousandths, toThousandths } from '../thousandths.js';
import { type LedgerWeek, tally } from './ledger.js';

/** How far back "lately" reaches, both for repeats and in an explanation. */
export const RECENT_WEEKS = 8;

export interface PastSeat {
  member: string;
  chore: string;
  /** 1 for the week before the one being planned. */
  weeksAgo: number;
}

/** Seats done in a week, beside the fair share. A tuple, because every plan stores eight for each member. */
export type LateWeek = [start: string, done: number, fair: number];

/** Each member's `recent`: a seat counts 8 if it was last week, down to 1 for eight weeks ago. */
export function recentByMember(seats: readonly PastSeat[]): Map<string, Record<string, number>> {
  const counts = new Map<string, Map<string, number>>();
  for (const { member, chore, weeksAgo } of seats) {
    if (weeksAgo < 1 || weeksAgo > RECENT_WEEKS) continue;
    const byChore = counts.get(member) ?? new Map<string, number>();
    counts.set(member, byChore.set(chore, (byChore.get(chore) ?? 0) + RECENT_WEEKS + 1 - weeksAgo));
  }
  return new Map([...counts].map(([member, byChore]) => [member, Object.fromEntries(byChore)]));
}

/** Each member's `lately`, from the last eight of these weeks, which come oldest first. */
export function latelyByMember(weeks: readonly LedgerWeek[]): Map<string, LateWeek[]> {
  const result = new Map<string, LateWeek[]>();
  for (const week of weeks.slice(-RECENT_WEEKS)) {
    for (const [id, { seats, fairSeats }] of tally([week])) {
      const row: LateWeek = [week.start, seats, fromThousandths(toThousandths(fairSeats))];
      result.set(id, [...(result.get(id) ?? []), row]);
    }
  }
  return result;
}
