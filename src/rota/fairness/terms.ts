import { sum } from '../lists.js';
import { toThousandths } from '../thousandths.js';
import { partsAmong } from './ledger.js';
import type { MemberTerms, PlanningMember, Sum, WeekInputs } from './plan-record.js';
import { seatCount } from './turns.js';

// Every term is rounded to thousandths before it is added, so the sum that a member is shown is exact.

/** Without this, one person gets two chores while twelve have none. */
export const STARTING_WEIGHT = 1000;
/** Anyone behind may be given this much extra in a week, or half their part of the work if that is more. */
const CATCH_UP = 2000;

/** Where a member stands before the week is planned. */
export interface Standing {
  part: number;
  /** Seats ahead of the others, in thousandths. */
  ahead: number;
  /** The least that a share or weight may be, in thousandths. */
  least: number;
}

export function isPresent({ presence }: PlanningMember): boolean {
  return presence > 0;
}

export function standingsIn({ chores, members }: WeekInputs): (member: PlanningMember) => Standing {
  const present = members.filter(isPresent);
  const partOf = partsAmong(present);
  const allBalances = sum(present, ({ balance }) => balance);
  const seats = sum(chores, seatCount);
  const meanEffort = seats > 0 ? sum(chores, (chore) => seatCount(chore) * (chore.effort ?? 1)) / seats : 1;
  return (member) => {
    const part = partOf(member);
    return {
      part,
      ahead: toThousandths((member.balance - part * allBalances) / meanEffort / 1000),
      least: Math.max(1, toThousandths((part * present.length) / 2)),
    };
  };
}

/** A share, or an adjusted weight. `work` and `offered` are seats, in thousandths. */
export function sumFor({ part, ahead, least }: Standing, work: number, offered: number): Sum {
  const fair = toThousandths((part * work) / 1000);
  const deferred = Math.max(0, -ahead - Math.max(CATCH_UP, Math.round(fair / 2)));
  const unraised = STARTING_WEIGHT + fair - ahead - deferred - offered;
  const total = Math.max(unraised, least);
  return { fair, ahead, deferred, offered, raised: total - unraised, total };
}

/** A member's share of the week's seats, and their cap. */
export function shareTerms(member: PlanningMember, standing: Standing, seats: number): MemberTerms {
  const share = sumFor(standing, seats * 1000, 0);
  const due = share.fair - share.ahead - share.deferred;
  return { id: member.id, share, cap: member.cap ?? Math.max(0, Math.ceil(due / 1000)) };
}
