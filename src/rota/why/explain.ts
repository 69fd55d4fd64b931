import type { Assignment, MemberTerms, PlanningMember, PlanRecord } from '../fairness/plan-record.js';
import { ownValue, turnKey } from '../fairness/turns.js';

export type Reason = 'not-on-list' | 'over-group-cap' | 'over-cap' | 'over-share';

export interface ExplainedSeat extends Assignment {
  group: string | undefined;
  /** Fixed before the week was planned, so not the allocator's choice. */
  held: boolean;
  /** Why it is unwanted, if it is. */
  reason: Reason | undefined;
}

/**
 * What passing one of `seats` to anyone able to take it would do. Each follows from the plan being the best there is,
 * so none needs, or can give away, anyone else's preferences.
 *
 * - `cost`: the taker's cost / weight would be at least the member's.
 * - `load`: the taker's load / share would be at least the member's.
 * - `load-or-unwanted`: that, or else the taker's cost would rise.
 * - `malfare`: the team's total would not fall.
 */
export interface HandOver {
  claim: 'cost' | 'load' | 'load-or-unwanted' | 'malfare';
  seats: ExplainedSeat[];
}

export interface Explanation {
  member: PlanningMember;
  /** Absent for someone who was away all week. */
  terms: MemberTerms | undefined;
  seats: ExplainedSeat[];
  load: number;
  cost: number;
  /** Those that hold one of the member's unwanted seats or, if they are left partly uncovered, any of their seats. */
  bottlenecks: PlanRecord['bottlenecks'];
  handOvers: HandOver[];
}

/** The facts behind one member's week as it was planned, or nothing if they were not part of it. Solves nothing. */
export function explain(record: PlanRecord, memberId: string): Explanation | undefined {
  const member = record.inputs.members.find(({ id }) => id === memberId);
  if (!member) return undefined;
  const seats = seatsOf(record, member);
  const unwanted = seats.filter((seat) => seat.unwanted);
  const touching = { volunteers: new Set(unwanted.map(turnKey)), uncovered: new Set(seats.map(turnKey)) };
  return {
    member,
    terms: record.terms.find(({ id }) => id === memberId),
    seats,
    load: seats.length,
    cost: unwanted.length,
    bottlenecks: record.bottlenecks.filter(({ kind, turns }) =>
      turns.some((turn) => touching[kind].has(turnKey(turn))),
    ),
    handOvers: handOversOf(record, seats).filter((handOver) => handOver.seats.length > 0),
  };
}

function seatsOf({ inputs, plan }: PlanRecord, member: PlanningMember): ExplainedSeat[] {
  const groups = new Map(inputs.chores.map(({ id, group }) => [id, group]));
  const held = new Set(member.held?.map(turnKey));
  const seats = plan.assignments
    .filter((seat) => seat.member === member.id)
    .map((seat) => ({ ...seat, group: groups.get(seat.chore), held: held.has(turnKey(seat)) }));
  const volunteered = seats.filter((seat) => !seat.unwanted);

  const reasonFor = (chore: string, group: string | undefined): Reason => {
    if (member.accepts && !member.accepts.includes(chore)) return 'not-on-list';
    const inGroup = volunteered.filter((seat) => seat.group === group).length;
    if (inGroup >= (ownValue(member.groupCaps, group) ?? Infinity)) return 'over-group-cap';
    return member.cap === undefined ? 'over-share' : 'over-cap';
  };
  return seats.map((seat) => ({ ...seat, reason: seat.unwanted ? reasonFor(seat.chore, seat.group) : undefined }));
}

function handOversOf({ inputs }: PlanRecord, seats: ExplainedSeat[]): HandOver[] {
  const placed = seats.filter(({ held }) => !held);
  if (inputs.mode === 'even') return [{ claim: 'load', seats: placed }];
  return [
    { claim: inputs.malfare === undefined ? 'cost' : 'malfare', seats: placed.filter(({ unwanted }) => unwanted) },
    { claim: 'load-or-unwanted', seats: placed.filter(({ unwanted }) => !unwanted) },
  ];
}
