// What the planner is told of earlier weeks.
import { groupBy } from '../lists.js';
import { fromThousandths } from '../thousandths.js';
import { type Balances, level } from './ledger.js';
import type { PlanningMember } from './snapshot.js';

/** How far back repeats are remembered. */
export const RECENT_WEEKS = 8;

export interface PastSeat {
  member: string;
  chore: string;
  /** Null is any day. */
  day: string | null;
  /** 1 for the week before the one being planned. */
  weeksAgo: number;
}

export interface History {
  of(memberId: string): PlanningMember['history'];
  lastHolders(choreId: string): string[] | undefined;
}

/** `seats` are those of the last few weeks, in the order of their days. */
export function historyOf(balances: Balances, seats: readonly PastSeat[]): History {
  const recentSeats = seats.filter(({ weeksAgo }) => weeksAgo <= RECENT_WEEKS);
  const byMember = groupBy(recentSeats, ({ member }) => member);
  const byChore = groupBy(recentSeats, ({ chore }) => chore);
  return {
    of(memberId) {
      const { points, unwantedSeats, weekdays } = balances.get(memberId) ?? level();
      const ownByChore = [...groupBy(byMember.get(memberId) ?? [], ({ chore }) => chore)];
      const isRunning = (own: PastSeat[]): boolean =>
        [1, 2].every((week) => own.some(({ weeksAgo }) => weeksAgo === week));
      return {
        balance: fromThousandths(points),
        unwantedBalance: fromThousandths(unwantedSeats),
        weekdays: weekdays.map(fromThousandths),
        recent: Object.fromEntries(ownByChore.map(([chore, own]) => [chore, recency(own)])),
        running: ownByChore.filter(([, own]) => isRunning(own)).map(([chore]) => chore),
      };
    },
    lastHolders(choreId) {
      const all = byChore.get(choreId);
      const last = all?.at(-1);
      return all
        ?.filter(({ day, weeksAgo }) => day === last?.day && weeksAgo === last.weeksAgo)
        .map(({ member }) => member);
    },
  };
}

/** A seat counts 8 if it was last week, down to 1 for eight weeks ago. */
function recency(seats: readonly PastSeat[]): number {
  return seats.reduce((total, { weeksAgo }) => total + RECENT_WEEKS + 1 - weeksAgo, 0);
}
