// From history to what each member should have this week. docs/fairness.md gives the reason for each number.
import { sum } from '../lists.js';
import { fromThousandths, toThousandths } from '../thousandths.js';
import { HardRules } from './hard-rules.js';
import { partsAmong } from './ledger.js';
import type { Target } from './plan.js';
import { rangesFor } from './ranges.js';
import { choreFinder, isPresent, type PlanningMember, type PlanningSeat, type Snapshot } from './snapshot.js';

/** An unwanted balance of this many seats is worth one whole weight. */
const UNWANTED_SEATS_A_WEIGHT = 4;
const LEAST_WEIGHT = 0.1;
const MOST_SHARE = 1_000_000;
const TIMES_USUAL_SHARE = 2;

/** What there is to share, in points. */
export interface Work {
  points: number;
  meanEffort: number;
  largestEffort: number;
}

const rounded = (value: number): number => fromThousandths(toThousandths(value));

export function workOf({ chores, open, held }: Snapshot): Work {
  const choreOf = choreFinder(chores);
  const efforts = [...open, ...held].map((seat) => choreOf(seat).effort);
  const points = sum(efforts, (effort) => effort);
  return { points, meanEffort: points / Math.max(1, efforts.length), largestEffort: Math.max(0, ...efforts) };
}

export function targetsOf(snapshot: Snapshot): Target[] {
  const limitOf = lowAttendanceLimits(snapshot);
  return targetsFor(snapshot, workOf(snapshot)).map((target) => ({ ...target, ...limitOf(target.id) }));
}

/** `committed` gives the points that a member is sure to earn besides, and that `work` includes. */
export function targetsFor(
  { members, mode, leeway }: Snapshot,
  { points, meanEffort, largestEffort }: Work,
  committed: (memberId: string) => number = () => 0,
): Target[] {
  const present = members.filter(isPresent);
  const partOf = partsAmong(present);
  // Only differences matter: what those who are in owe together, to people who are away, cannot be paid this week.
  const ahead = centred(present, partOf, ({ history }) => history.balance);
  const unwantedAhead = centred(present, partOf, ({ history }) => history.unwantedBalance);
  const allWeight = sum(members, ({ weight }) => weight);
  const aheadOfAll = centred(
    members,
    ({ weight }) => weight / allWeight,
    ({ history }) => history.balance,
  );
  const inSeats = (some: number): number => (meanEffort > 0 ? rounded(some / meanEffort) : 0);

  const shares = present.map((member) => {
    const fair = partOf(member) * points;
    const uncommitted = fair - committed(member.id);
    const due = uncommitted + Math.min(-ahead(member), mostCatchUp(fair, { meanEffort, largestEffort }));
    const seats = { fair: inSeats(uncommitted), due: inSeats(due), level: inSeats(uncommitted - aheadOfAll(member)) };
    return { member, fair, due, seats };
  });
  const hasRanges = mode === 'willing' && leeway !== 'none' && meanEffort > 0;
  const ranges = hasRanges
    ? rangesFor(
        shares.map(({ seats }) => seats),
        leeway,
      )
    : undefined;

  return shares.map(({ member, fair, due, seats }, at) => {
    const usual = partOf(member) * present.length;
    return {
      id: member.id,
      fair: rounded(fair),
      due: rounded(due),
      ...(ranges && { range: ranges[at] }),
      weight: rounded(Math.max(usual - unwantedAhead(member) / UNWANTED_SEATS_A_WEIGHT, usual / 2, LEAST_WEIGHT)),
      share: rounded(Math.min(MOST_SHARE, Math.max(1 + seats.due, usual / 2, 0.001))),
    };
  });
}

/** The most points that being behind adds to one week. */
export function mostCatchUp(fair: number, { meanEffort, largestEffort }: Omit<Work, 'points'>): number {
  return Math.max(2 * meanEffort, fair / 2, largestEffort);
}

type Figure = (member: PlanningMember) => number;

/** Each one's balance, less their part of what they all have together. */
function centred(members: PlanningMember[], partOf: Figure, balanceOf: Figure): Figure {
  const total = sum(members, balanceOf);
  return (member) => balanceOf(member) - partOf(member) * total;
}

/** When over half the team is away, those who are left must not inherit everything. Part of a week is part of a person. */
function lowAttendanceLimits({
  members,
  open,
  held,
}: Snapshot): (memberId: string) => Pick<Target, 'lowAttendanceLimit'> {
  if (rounded(2 * sum(members, ({ presence }) => presence)) >= members.length) return () => ({});
  const seatsPerWeight = (open.length + held.length) / sum(members, ({ weight }) => weight);
  const weights = new Map(members.map(({ id, weight }) => [id, weight]));
  return (id) => ({
    lowAttendanceLimit: Math.ceil(rounded(TIMES_USUAL_SHARE * (weights.get(id) ?? 0) * seatsPerWeight)),
  });
}

/** Whether a seat is open that someone could have had, but for the limit for low attendance. */
export function isShortHanded(snapshot: Snapshot, targets: Target[], holders: Map<PlanningSeat, string>): boolean {
  if (targets[0]?.lowAttendanceLimit === undefined) return false;
  const rules = new HardRules(snapshot);
  for (const [seat, holder] of holders) rules.give(holder, seat);
  const present = snapshot.members.filter(isPresent);
  return snapshot.open.some((seat) => !holders.has(seat) && present.some((member) => rules.mayHold(member, seat)));
}
