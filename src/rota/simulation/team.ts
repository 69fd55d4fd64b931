import type { WeekChore, WeekMember } from '../../allocator/index.js';
import type { LedgerWeek } from '../fairness/ledger.js';
import type { Assignment } from '../fairness/plan-record.js';
import { choreFinder, seatsByMember } from '../fairness/turns.js';
import { sum } from '../lists.js';
import { toThousandths } from '../thousandths.js';

export interface TeamMember extends Pick<WeekMember, 'id' | 'accepts' | 'cap' | 'groupCaps' | 'cannot' | 'away'> {
  /** The base weight. */
  weight: number;
  /** Their first week, from 1. */
  joins?: number;
  awayWeeks?: number[];
  /** These two describe the first week only. */
  recent?: WeekMember['recent'];
  held?: WeekMember['held'];
}

/** A team whose chores are the same every week. */
export interface Team {
  mode: 'willing' | 'even';
  malfare?: number;
  credit: number;
  chores: WeekChore[];
  members: TeamMember[];
}

export function membersIn(team: Team, week: number): (TeamMember & { presence: number })[] {
  return team.members
    .filter(({ joins = 1 }) => week >= joins)
    .map((member) => ({ ...member, presence: member.awayWeeks?.includes(week) ? 0 : 1 }));
}

/** The week in the ledger, with everyone doing what they were given. */
export function ledgerWeekOf(team: Team, week: number, assignments: readonly Assignment[]): LedgerWeek {
  const choreOf = choreFinder(team.chores);
  const seatsOf = seatsByMember(assignments);
  const entries = membersIn(team, week).map(({ id, weight, presence }) => {
    const seats = seatsOf.get(id) ?? [];
    const effort = (unwanted: boolean): number =>
      sum(seats, (seat) => (seat.unwanted === unwanted ? toThousandths(choreOf(seat).effort ?? 1) : 0));
    return { id, weight, presence, seats: seats.length, missed: 0, volunteered: effort(false), unwanted: effort(true) };
  });
  const largestEffort = Math.max(0, ...team.chores.map(({ effort = 1 }) => effort));
  return { start: String(week), credit: team.credit, largestEffort, entries };
}
