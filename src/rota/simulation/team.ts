import { turnsOf, type WeekChore, type WeekMember, weekdayIndex } from '../../allocator/index.js';
import { isIsoDate } from '../calendar/dates.js';
import { creditSeat, emptyEntry, type LedgerEntry, type LedgerWeek } from '../planning/ledger.js';
import type { PlannedSeat } from '../planning/plan.js';
import { choreFinder, type PlanningChore, type PlanningSeat } from '../planning/snapshot.js';
import { largestTurn } from '../planning/stays.js';
import type { Leeway } from '../rota.js';
import { toThousandths } from '../thousandths.js';

export interface TeamChore extends WeekChore {
  /** One person has all its days, for this many weeks. */
  stay?: number;
  owner?: string;
}

export interface TeamMember extends Omit<WeekMember, 'share' | 'range'> {
  /** The base weight. */
  weight: number;
  /** Their first week, from 1. */
  joins?: number;
  awayWeeks?: number[];
}

/** A team whose chores are the same every week. A member's `recent` and `held` describe the first week only. */
export interface Team {
  mode: 'willing' | 'even';
  malfare?: number;
  leeway: Leeway;
  credit: number;
  chores: TeamChore[];
  members: TeamMember[];
}

export function membersIn(team: Team, week: number): (TeamMember & { presence: number })[] {
  return team.members
    .filter(({ joins = 1 }) => week >= joins)
    .map((member) => ({ ...member, presence: member.awayWeeks?.includes(week) ? 0 : 1 }));
}

export function choresOf({ chores }: Team): PlanningChore[] {
  return chores.map(({ id, effort = 1, group, only, owner, apart, stay }) => ({
    id,
    effort,
    group,
    only,
    owner,
    apart,
    stayWeeks: stay,
  }));
}

/** A week's seats, by chore and then by day. */
export function seatsOf({ chores }: Team): PlanningSeat[] {
  const sortKey = (day: string | null): string => (isIsoDate(day ?? '') ? `${day}` : `${weekdayIndex(day)} ${day}`);
  return chores.flatMap((chore) =>
    turnsOf(chore)
      .sort((a, b) => (sortKey(a.day) < sortKey(b.day) ? -1 : 1))
      .flatMap(({ day, people }) => Array.from({ length: people }, (_, slot) => ({ chore: chore.id, day, slot }))),
  );
}

/** The week in the ledger, with everyone doing what they were given. */
export function ledgerWeekOf(team: Team, week: number, seats: readonly PlannedSeat[]): LedgerWeek {
  const chores = choresOf(team);
  const choreOf = choreFinder(chores);
  const entries = new Map<string | null, LedgerEntry>(
    membersIn(team, week).map(({ id, weight, presence }) => [id, emptyEntry(id, weight, presence)]),
  );
  for (const seat of seats) {
    const entry = entries.get(seat.holder);
    if (entry)
      creditSeat(entry, toThousandths(choreOf(seat).effort), seat.unwanted, seat.stay ? null : weekdayIndex(seat.day));
  }
  const largestEffort = largestTurn({ chores, open: [...seats], held: [] });
  return { start: String(week), credit: team.credit, largestEffort, entries: [...entries.values()] };
}
