import type { Turn } from '../fairness/plan-record.js';
import type { Explanation } from './explain.js';
import { bounded, type Names } from './words.js';

/** A seat that the member has now, which may not be what they were planned. */
export interface CurrentSeat extends Turn {
  /** Ready to show: "Dishes, Mon 28 Dec". */
  label: string;
  unwanted: boolean;
  /** Placed by this plan, or by one that it replaced; held from an earlier week; placed by a later repair; or taken over from someone. */
  origin: 'planned' | 'earlier' | 'kept' | 'moved' | 'taken';
}

const ORIGINS = {
  planned: '',
  earlier: 'from before the week was planned again',
  kept: 'stays with one person for several weeks',
  moved: 'moved here after the plan was posted',
  taken: 'taken over',
};

/** A chore whose days all go to one person was planned with no day. */
export function isSameSeat(current: Turn, planned: Turn): boolean {
  return current.chore === planned.chore && (planned.day === null || planned.day === current.day);
}

/** What anyone may see. */
export function publicSeatLines(seats: readonly CurrentSeat[]): string[] {
  return bounded(seats.map(({ label, origin }) => (origin === 'planned' ? label : `${label}: ${ORIGINS[origin]}`)));
}

export function ownSeatLines(seats: readonly CurrentSeat[], facts: Explanation | undefined, names: Names): string[] {
  const lines = seats.map((seat) => {
    const kind = seat.unwanted ? `assigned${reasonText(seat, facts, names)}` : 'volunteered';
    return `${seat.label}: ${[seat.origin === 'taken' ? '' : kind, ORIGINS[seat.origin]].filter(Boolean).join('; ')}`;
  });
  const neverAnswered = facts !== undefined && facts.member.accepts === undefined;
  const hasVolunteered = seats.some(({ unwanted, origin }) => !unwanted && origin !== 'taken');
  const note = 'You had not said which chores you are happy to do, so any of them could count as volunteered.';
  return [...bounded(lines), ...(neverAnswered && hasVolunteered ? [note] : [])];
}

function reasonText(seat: CurrentSeat, facts: Explanation | undefined, { groupName }: Names): string {
  if (!facts) return '';
  if (facts.member.accepts?.includes(seat.chore) === false) return ' (not on your list)';
  const planned = seat.origin === 'moved' ? undefined : facts.seats.find((other) => isSameSeat(seat, other));
  const { reason, group } = planned ?? {};
  if (reason === 'over-group-cap' && group !== undefined) return ` (over your cap for ${groupName(group)})`;
  if (reason === 'over-cap') return ` (over your cap of ${facts.member.cap})`;
  if (reason === 'over-share') return ' (more than your fair share)';
  // A seat that moved here later was judged beside what the member held then, which this plan does not know.
  return ' (over a cap or your fair share at the time)';
}
