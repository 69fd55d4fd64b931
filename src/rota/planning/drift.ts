// Only hard rules can keep someone far from their share for long. This says which.
import { groupBy } from '../lists.js';
import { HardRules, type Obstacle } from './hard-rules.js';
import type { Plan } from './plan.js';
import { choreFinder, type HeldSeat, isPresent, type PlanningMember, type Snapshot } from './snapshot.js';

/** Managers hear of someone who has been over this many largest turns from their share, for this many weeks. */
export const DRIFT = { turns: 2, weeks: 4 };

export interface DriftCause {
  /** `only-them`: they are ahead, by chores that they own or that nobody else can do. Otherwise they are behind. */
  rule: Obstacle | 'only-them';
  chores: string[];
}

/**
 * The rule that keeps a member from their share in this plan, if one does: it bars every seat that would have helped.
 * `far` is in points. Others who are as far off in the same direction are no help.
 */
export function driftCauses(snapshot: Snapshot, plan: Plan, far: number): (memberId: string) => DriftCause | undefined {
  const seats = [...snapshot.held, ...plan.seats].filter((seat): seat is HeldSeat => seat.holder !== null);
  const rules = new HardRules({ ...snapshot, held: seats });
  const choreOf = choreFinder(snapshot.chores);
  const present = new Map(snapshot.members.filter(isPresent).map((member) => [member.id, member]));
  const balanceOf = (id: string): number => present.get(id)?.history.balance ?? 0;
  const choresOf = (some: HeldSeat[]): string[] => [...new Set(some.map(({ chore }) => chore))];

  const whyAhead = ({ id }: PlanningMember): DriftCause | undefined => {
    const own = seats.filter(({ holder }) => holder === id);
    const others = [...present.values()].filter((other) => balanceOf(other.id) <= far);
    const isOnlyTheirs = (seat: HeldSeat): boolean =>
      choreOf(seat).owner === id || !others.some((other) => rules.mayHold(other, seat));
    return own.length > 0 && own.every(isOnlyTheirs) ? { rule: 'only-them', chores: choresOf(own) } : undefined;
  };

  const whyBehind = (member: PlanningMember): DriftCause | undefined => {
    const byRule = groupBy(
      seats.filter(({ holder }) => balanceOf(holder) >= -far),
      (seat) => (choreOf(seat).owner === seat.holder ? 'not-allowed' : rules.obstacles(member, seat)[0]),
    );
    if (byRule.has(undefined)) return undefined;
    // Days away lower the share itself, and a seat that they hold already is no cause.
    const [[rule, barred] = []] = [...byRule]
      .filter(([each]) => each !== 'away' && each !== 'same-turn')
      .sort(([, a], [, b]) => b.length - a.length);
    return rule && barred && { rule, chores: choresOf(barred) };
  };

  return (memberId) => {
    const member = present.get(memberId);
    if (!member || Math.abs(member.history.balance) <= far) return undefined;
    return member.history.balance > 0 ? whyAhead(member) : whyBehind(member);
  };
}
