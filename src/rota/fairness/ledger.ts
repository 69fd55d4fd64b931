import { sum } from '../lists.js';
import { toThousandths } from '../thousandths.js';

export const DEFAULT_CREDIT = 0.9;

/** How many weeks' worth of points a balance may grow to. */
const BALANCE_LIMIT = 4;

export interface LedgerEntry {
  id: string;
  /** The base weight. */
  weight: number;
  /** From 0 to 1. Someone with none may still have taken a seat over, and keeps its points. */
  presence: number;
  /** Seats credited. */
  seats: number;
  missed: number;
  /** The summed effort of the credited seats of each kind, in thousandths. */
  volunteered: number;
  unwanted: number;
}

export interface LedgerWeek {
  start: string;
  /** What a volunteered seat earns beside an unwanted one: 1 in `even` mode. */
  credit: number;
  /** The largest effort of any chore, as a chore states it (not in thousandths). */
  largestEffort: number;
  entries: LedgerEntry[];
}

export interface Tally {
  seats: number;
  missed: number;
  /** The member's part of all the seats that were credited. */
  fairSeats: number;
}

/** Gives each member's part of the work: base weight times presence, over the sum for all. */
export function partsAmong<Member extends { weight: number; presence: number }>(
  members: readonly Member[],
): (member: Member) => number {
  const capacity = sum(members, ({ weight, presence }) => weight * presence);
  return ({ weight, presence }) => (capacity > 0 ? (weight * presence) / capacity : 0);
}

/** In thousandths. */
export function pointsOf({ volunteered, unwanted }: LedgerEntry, credit: number): number {
  return Math.round(volunteered * credit) + unwanted;
}

/** Moves `balances` on by one week. */
export function addWeek(balances: Map<string, number>, { credit, largestEffort, entries }: LedgerWeek): void {
  const partOf = partsAmong(entries);
  const allPoints = sum(entries, (entry) => pointsOf(entry, credit));
  const largest = toThousandths(largestEffort);
  for (const entry of entries) {
    const before = balances.get(entry.id) ?? 0;
    const fair = Math.round(partOf(entry) * allPoints);
    const limit = BALANCE_LIMIT * Math.max(fair, largest);
    // The limit only stops growth: a quiet week, whose limit is low, must not wipe out what was earned.
    const [least, most] = [Math.min(before, -limit), Math.max(before, limit)];
    balances.set(entry.id, Math.min(most, Math.max(least, before + pointsOf(entry, credit) - fair)));
  }
}

/** Points ahead of (+) or behind (−) the fair share, in thousandths, after these weeks, which come oldest first. */
export function balances(weeks: readonly LedgerWeek[]): Map<string, number> {
  const result = new Map<string, number>();
  for (const week of weeks) addWeek(result, week);
  return result;
}

export function tally(weeks: readonly LedgerWeek[]): Map<string, Tally> {
  const result = new Map<string, Tally>();
  for (const { entries } of weeks) {
    const partOf = partsAmong(entries);
    const allSeats = sum(entries, ({ seats }) => seats);
    for (const entry of entries) {
      const total = result.get(entry.id) ?? { seats: 0, missed: 0, fairSeats: 0 };
      total.seats += entry.seats;
      total.missed += entry.missed;
      total.fairSeats += partOf(entry) * allSeats;
      result.set(entry.id, total);
    }
  }
  return result;
}
