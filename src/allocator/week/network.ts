import { type Arc, type Cost, type FlowNode, type Price, UNLIMITED } from '../flow/graph.js';
import { type Method, Simplex } from '../flow/simplex.js';
import type { Room } from './bundle.js';
import { sum } from './numbers.js';
import {
  accepts,
  mayTake,
  openSeats,
  type Placement,
  type ResolvedChore,
  type ResolvedMember,
  type ResolvedTurn,
  type ResolvedWeek,
} from './week.js';

/** Below this, setting up the primal-dual method takes longer than it saves. */
const MANY_SEATS = 2_000;

/** Seats to fill, and who has room for them. Both lists are by index. */
export interface Market {
  demand: number[];
  rooms: Room[];
  /** Leaves a seat uncovered rather than give it to someone who does not want it. */
  volunteersOnly?: boolean;
}

/** A member's end of the network. Seats reach `load` by `unwanted`, or else by `free`, perhaps through a group. */
export interface Lanes {
  member: ResolvedMember;
  load: Arc;
  unwanted: Arc | null;

  free: FlowNode | null;
  /** `null` for a group that is full. */
  groups: Map<string | undefined, FlowNode | null>;
  /** How many offers the present round has made them. */
  newOffers: number;
}

interface OpenTurn {
  turn: ResolvedTurn;
  /** From the turn's node straight to the sink. */
  uncovered: Arc;
  offers: Map<ResolvedMember, Arc>;
}

interface OpenChore {
  chore: ResolvedChore;
  turns: OpenTurn[];
  /** Those who accept it. */
  volunteers: Lanes[];
  /** The arc that counts a member's seats of the chore, from their first offer on. With one turn, it is that offer. */
  counters: Map<ResolvedMember, Arc>;
}

/** At least 1, and rising with `unit`. */
type RepeatPrice = (member: ResolvedMember, chore: ResolvedChore, unit: number) => number;

/**
 * The week as a flow network: turn → (member, chore) → group → free or unwanted → load → sink.
 *
 * Nearly everyone may take nearly everything, so the arc from a turn to a member (an offer) is made only once the
 * potentials show that it would improve the plan. A goal is met when no offer would.
 */
export class WeekNetwork {
  readonly lanes: Lanes[];
  private readonly simplex = new Simplex();
  private readonly chores: OpenChore[];
  /** For the goals whose costs take few values. */
  private readonly method: Method;
  private readonly partOfOffers: number;
  /** The nodes at which one counter's seats part into volunteered and unwanted. */
  private readonly forks = new WeakSet<FlowNode>();
  private repeatPrice: RepeatPrice | null = null;
  private offListPrice = 0;
  /** Each turn's search starts where the last one ended, so that offers spread over the members. */
  private cursor = 0;

  /** Starts with a plan that covers as many seats as possible. */
  constructor(week: ResolvedWeek, market: Market) {
    const { simplex } = this;
    const seats = sum(market.demand);
    this.partOfOffers = Math.ceil((2 * seats) / week.members.length);
    this.method = seats < MANY_SEATS ? 'simplex' : 'primal-dual';
    this.lanes = week.members
      .filter((member) => market.rooms[member.index]!.load > 0)
      .map((member) => this.addLanes(member, market, week.turns.length));
    const open = (turn: ResolvedTurn): OpenTurn[] => {
      const supply = market.demand[turn.index]!;
      return supply > 0
        ? [{ turn, uncovered: simplex.addNode(simplex.sink, UNLIMITED, 1, supply), offers: new Map() }]
        : [];
    };
    this.chores = week.chores.flatMap((chore) => {
      const turns = chore.turns.flatMap(open);
      if (turns.length === 0) return [];
      return {
        chore,
        turns,
        volunteers: this.lanes.filter((lane) => accepts(lane.member, chore)),
        counters: new Map(),
      };
    });
    this.improve();
    this.freeze();
  }

  minimise(prices: [Arc, Price][], method: Method = this.method, zero: Cost = 0): void {
    this.simplex.setPrices(prices, zero, method);
    this.improve();
    this.withdrawUnusedOffers();
  }

  /** Later goals only break the ties of the one just minimised. */
  freeze(): void {
    this.simplex.freeze();
  }

  /**
   * Each seat that is off its holder's list costs `offListPrice` as well. Must be the last goal: tiers can tell whether
   * a missing offer is frozen only if offers have so far been free.
   */
  minimiseRepeats(price: RepeatPrice, offListPrice: number): void {
    this.offListPrice = offListPrice;
    this.repeatPrice = (member, chore, unit) =>
      price(member, chore, unit) + (accepts(member, chore) ? 0 : offListPrice);
    const prices = this.chores.flatMap(({ chore, counters }) =>
      [...counters].map(([member, arc]): [Arc, Price] => [arc, this.counterPrice(member, chore)!]),
    );
    this.minimise(prices);
  }

  seats(): Placement[] {
    return this.chores
      .flatMap((chore) => chore.turns)
      .flatMap(({ turn, offers }) =>
        [...offers].filter(([, arc]) => arc.flow > 0).map(([member]) => ({ turn, member })),
      );
  }

  private addLanes(member: ResolvedMember, { rooms, volunteersOnly }: Market, turns: number): Lanes {
    const room = rooms[member.index]!;
    const gate = (to: FlowNode | null, capacity: number): FlowNode | null =>
      to && capacity > 0 ? this.simplex.addNode(to, capacity).from : null;
    const load = this.simplex.addNode(this.simplex.sink, Math.min(room.load, turns + 1));
    const free = gate(load.from, room.free);
    const groups = new Map([...room.groups].map(([group, capacity]) => [group, gate(free, capacity)]));
    const unwanted = volunteersOnly ? null : this.simplex.addNode(load.from, UNLIMITED);

    return { member, load, free, groups, unwanted, newOffers: 0 };
  }

  private improve(): void {
    do this.simplex.optimise();
    while (this.makeOffers() > 0);
  }

  /** Adds, for each turn, a few of the missing offers that have a negative reduced cost. Returns how many. */
  private makeOffers(): number {
    const cheapest = this.cheapestUnwanted();
    for (const lane of this.lanes) lane.newOffers = 0;
    let made = 0;
    for (const open of this.chores) {
      for (const openTurn of open.turns) {
        const node = openTurn.uncovered.from;
        const exit = cheapest.get(node.tier);
        // Most turns already pay less than any unwanted seat costs, so only a volunteer could do better.
        const anyoneCouldHelp = exit && isDownhill(node, exit, this.repeatPrice ? 1 + this.offListPrice : 0);
        // Volunteers come first under every goal, up to their part, which leaves less for later goals to undo.
        const most = openSeats(openTurn.turn) + 1;
        const first = this.offer(
          openTurn,
          open,
          open.volunteers,
          most,
          anyoneCouldHelp ? this.partOfOffers : UNLIMITED,
        );
        made += first + (anyoneCouldHelp ? this.offer(openTurn, open, this.lanes, most - first, UNLIMITED) : 0);
      }
    }
    return made;
  }

  /** Most offers are never taken up, and would slow every pivot of the next goal. Any that it needs is made again. */
  private withdrawUnusedOffers(): void {
    for (const { turns, counters } of this.chores) {
      for (const [member, counter] of counters) {
        const isInTree = turns.length === 1 ? counter.from.link === counter : !counter.from.isLeaf;
        if (counter.flow > 0 || isInTree) continue;
        if (turns.length === 1) counter.upper = 0;
        else counter.from.detach();
        if (this.forks.has(counter.to)) counter.to.detach();
        counters.delete(member);
        for (const { offers } of turns) offers.delete(member);
      }
    }
    this.simplex.dropUnused();
  }

  private cheapestUnwanted(): Map<number, FlowNode> {
    const byTier = new Map<number, FlowNode>();
    for (const { unwanted } of this.lanes) {
      const node = unwanted?.from;
      if (node && node.potential <= (byTier.get(node.tier) ?? node).potential) byTier.set(node.tier, node);
    }
    return byTier;
  }

  private offer(
    { turn, uncovered, offers }: OpenTurn,
    open: OpenChore,
    candidates: Lanes[],
    most: number,
    mostEach: number,
  ): number {
    const node = uncovered.from;
    let made = 0;
    let seen = 0;
    for (let at = this.cursor % candidates.length; seen < candidates.length && made < most; seen++) {
      const lane = candidates[at]!;
      at = at + 1 === candidates.length ? 0 : at + 1;
      const { member } = lane;
      // A member's later seats of a chore cost no less than the first, so this test serves for those too.
      if (lane.newOffers >= mostEach || !this.wouldImprove(node, lane, open.chore) || !mayTake(member, turn)) continue;
      if (offers.has(member) || turn.holders.includes(member)) continue;
      const counter = open.counters.get(member) ?? this.addCounter(node, lane, open);
      if (counter.from === node) offers.set(member, counter);
      else if (isDownhill(node, counter.from, 0)) offers.set(member, this.simplex.addArc(node, counter.from, 1));
      else continue;
      lane.newOffers++;
      made++;
    }
    this.cursor = (this.cursor + seen) % UNLIMITED;
    return made;
  }

  /** Whether a member's first seat of a chore would be cheaper than what the turn pays now. */
  private wouldImprove(turn: FlowNode, lane: Lanes, chore: ResolvedChore): boolean {
    const toll = this.repeatPrice ? this.repeatPrice(lane.member, chore, 1) : 0;
    if (lane.unwanted && isDownhill(turn, lane.unwanted.from, toll)) return true;
    const gate = volunteerGate(lane, chore);
    return gate !== null && isDownhill(turn, gate, toll);
  }

  private addCounter(turn: FlowNode, lane: Lanes, { chore, turns, counters }: OpenChore): Arc {
    const { tier } = turn;
    // An exit in another tier would be frozen shut.
    const exits = [volunteerGate(lane, chore), lane.unwanted?.from].filter((exit) => exit?.tier === tier) as FlowNode[];
    let exit = exits[0]!;
    if (exits[1]) {
      if (exits[1].potential < exit.potential) exits.reverse();
      exit = this.simplex.addNode(exits[0]!, UNLIMITED).from;
      this.simplex.addArc(exit, exits[1], UNLIMITED);
      this.forks.add(exit);
    }
    const price = this.counterPrice(lane.member, chore);
    const counter =
      turns.length === 1 ? this.simplex.addArc(turn, exit, 1, price) : this.simplex.addNode(exit, UNLIMITED, price);
    counters.set(lane.member, counter);
    return counter;
  }

  private counterPrice(member: ResolvedMember, chore: ResolvedChore): Price | undefined {
    const { repeatPrice } = this;
    return repeatPrice ? (unit) => repeatPrice(member, chore, unit) : undefined;
  }
}

/** Whether a new arc, costing `toll`, would be open under the frozen goals and save something under this one. */
function isDownhill(from: FlowNode, to: FlowNode, toll: number): boolean {
  return from.tier === to.tier && (toll ? (to.potential as number) + toll : to.potential) < from.potential;
}

/** Where a member's seats of this chore can go at no cost, if anywhere. */
function volunteerGate({ member, free, groups }: Lanes, chore: ResolvedChore): FlowNode | null {
  if (!accepts(member, chore)) return null;
  const group = groups.size > 0 ? groups.get(chore.group) : undefined;
  return group === undefined ? free : group;
}
