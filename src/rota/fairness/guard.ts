import type { MemberTerms, PlanRecord, WeekInputs } from './plan-record.js';
import { sum, toThousandths } from './thousandths.js';
import { seatCount, turnKey } from './turns.js';

// When most of the team is away, those who are left must not inherit everything.

const TIMES_USUAL_SHARE = 2;

/** Counts part of a week away as part of a person, so a team that is nearly all out for four days of five is too. */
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
  const only = new Map(inputs.chores.map((chore) => [chore.id, chore.only]));
  const leftOpen = sum(plan.uncovered, (turn) => {
    const key = turnKey(turn);
    const able = inputs.members.filter(
      ({ id, presence, cannot, away }) =>
        presence > 0 &&
        !seated.has(key + id) &&
        !cannot?.includes(turn.chore) &&
        !(turn.day !== null && away?.includes(turn.day)) &&
        (only.get(turn.chore)?.includes(id) ?? true),
    );
    return Math.min(turn.seats, able.length);
  });
  return { leftOpen };
}
