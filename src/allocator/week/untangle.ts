import { type Bundle, bundlesOf } from './bundle.js';
import { outsideRange } from './score.js';
import {
  accepts,
  mayTake,
  openSeats,
  type Placement,
  type ResolvedMember,
  type ResolvedTurn,
  type ResolvedWeek,
} from './week.js';

/** Once someone has room, how much further to look for someone whose range needs the seat more. */
const TURNS_FOR_A_FAIRER_TAKER = 30;

/** A member takes a seat of `turn`. Unless the chain starts here, the seat is empty because of the step `after`. */
interface Step extends Placement {
  after: Step | undefined;
}

/**
 * A plan without clashes, close to `seats`, that covers as many seats as any can. Coverage alone is still a maximum
 * flow, through one gate for each member and set of rivals, so augmenting paths reach it.
 */
export function untangle(week: ResolvedWeek, seats: Placement[]): Placement[] {
  const plan = new Seating(week);
  const isLiked = ({ member, turn }: Placement): number => Number(accepts(member, turn.chore));
  for (const seat of seats.toSorted((a, b) => isLiked(b) - isLiked(a))) if (!plan.rivalHeld(seat)) plan.add(seat);

  // Turns that a failed search reached. No later chain can pass through them.
  const stuck = new Set<ResolvedTurn>();
  for (const turn of week.turns) {
    while (plan.isShort(turn) && !stuck.has(turn)) {
      for (let step = findChain(week, plan, turn, stuck); step; step = step.after) {
        if (step.after) plan.remove({ turn: step.turn, member: step.after.member });
        plan.add(step);
      }
    }
  }
  return week.turns.flatMap((turn) => [...plan.seated[turn.index]!].map((member) => ({ turn, member })));
}

/** Breadth first: someone takes the seat and gives up another, and so on, until someone has room. Returns that step. */
function findChain(week: ResolvedWeek, plan: Seating, start: ResolvedTurn, stuck: Set<ResolvedTurn>): Step | undefined {
  const vacatedBy = new Map<ResolvedTurn, Step | undefined>([[start, undefined]]);
  let best: { step: Step; rise: number } | undefined;
  const leastRise = Math.min(...week.members.map((member) => plan.rangeRise(member)));
  const asked = new Set<ResolvedMember>();
  let searched = 0;
  for (const [turn, after] of vacatedBy) {
    if (best && ++searched > TURNS_FOR_A_FAIRER_TAKER) break;
    for (const member of week.members) {
      if (!mayTake(member, turn) || turn.holders.includes(member) || plan.seated[turn.index]!.has(member)) continue;
      const step = { turn, member, after };
      const rival = plan.rivalHeld(step);
      if (!rival && asked.has(member)) continue;
      if (!rival) {
        asked.add(member);
        const rise = plan.rangeRise(member);
        if (rise < (best?.rise ?? Infinity)) best = { step, rise };
        if (best?.rise === leastRise) return best.step;
      }
      for (const next of rival ? [rival] : plan.turnsOf[member.index]!) {
        if (!vacatedBy.has(next) && !stuck.has(next)) vacatedBy.set(next, step);
      }
    }
  }
  if (!best) for (const turn of vacatedBy.keys()) stuck.add(turn);
  return best?.step;
}

class Seating {
  /** By turn index, and by member index. Neither has the held seats. */
  readonly seated: Set<ResolvedMember>[];
  readonly turnsOf: ResolvedTurn[][];
  private readonly held: Bundle[];

  constructor(week: ResolvedWeek) {
    this.seated = week.turns.map(() => new Set());
    this.turnsOf = week.members.map(() => []);
    this.held = bundlesOf(week, week.held);
  }

  add({ turn, member }: Placement): void {
    this.seated[turn.index]!.add(member);
    this.turnsOf[member.index]!.push(turn);
  }

  remove({ turn, member }: Placement): void {
    this.seated[turn.index]!.delete(member);
    this.turnsOf[member.index] = this.turnsOf[member.index]!.filter((other) => other !== turn);
  }

  isShort(turn: ResolvedTurn): boolean {
    return this.seated[turn.index]!.size < openSeats(turn);
  }

  rivalHeld({ turn, member }: Placement): ResolvedTurn | undefined {
    return turn.rivals ? this.turnsOf[member.index]!.find((other) => other.rivals === turn.rivals) : undefined;
  }

  /** What one more seat would add to the range goal: infinite at their `maxLoad`. */
  rangeRise(member: ResolvedMember): number {
    const load = this.held[member.index]!.load + this.turnsOf[member.index]!.length;
    return load < member.maxLoad ? outsideRange(member, load + 1) - outsideRange(member, load) : Infinity;
  }
}
