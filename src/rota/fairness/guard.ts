import { sum } from '../lists.js';
import { toThousandths } from '../thousandths.js';
import type { MemberTerms, PlanRecord, WeekInputs } from './plan-record.js';
import { mayTake } from './seat-rules.js';
import { isPresent } from './terms.js';
import { choreFinder, seatCount, turnKey } from './turns.js';

// When most of the team is away, those who are left must not inherit everything.

const TIMES_USUAL_SHARE = 2;

/** Counts part of a week away as part of a person, so it also holds when nearly everyone is out for four days of five. */
function isMostlyAway({ members }: WeekInputs): boolean {
  return toThousandths(2 * sum(members, ({ presence }) => presence)) < members.length * 1000;
}

/** The terms with each member's load limited if over half the team is away, and with no limit otherwise. */
export function guarded(inputs: WeekInputs, terms: readonly MemberTerms[]): MemberTerms[] {
  const unlimited = terms.map(({ maxLoad: _, ...rest }) => rest);
  if (!isMostlyAway(inputs)) return unlimited;
  const seatsPerWeight = sum(inputs.chores, seatCount) / sum(inputs.members, ({ weight }) => weight);
  const weights = new Map(inputs.members.map(({ id, weight }) => [id, weight]));
  return unlimited.map((member) => {
    const usualShare = (weights.get(member.id) ?? 0) * seatsPerWeight;
    return { ...member, maxLoad: Math.ceil(toThousandths(TIMES_USUAL_SHARE * usualShare) / 1000) };
  });
}

/** What the guard did. Without it, only the hard rules keep anyone from an open seat. */
export function guardOutcome({ inputs, plan }: Pick<PlanRecord, 'inputs' | 'plan'>): PlanRecord['guard'] {
  if (!isMostlyAway(inputs)) return undefined;
  const seated = new Set(plan.assignments.map((seat) => turnKey(seat) + seat.member));
  const choreOf = choreFinder(inputs.chores);
  const present = inputs.members.filter(isPresent);
  const leftOpen = sum(plan.uncovered, (turn) => {
    const key = turnKey(turn);
    const able = present.filter((member) => !seated.has(key + member.id) && mayTake(member, choreOf(turn), turn.day));
    return Math.min(turn.seats, able.length);
  });
  return { leftOpen };
}
