import type { Arc, FlowNode } from './graph.js';

/** In passes over the network. Costs that take more are better left to the simplex. */
const MOST_WORK = 1_000;

/** Later than any node that is reached. */
const UNREACHED = 2 ** 30 - 1;

/**
 * Minimum-cost flow by the primal-dual method: give every arc the flow that the potentials call for, then return the
 * surplus that this leaves at some nodes to those that are short, along arcs of zero reduced cost.
 *
 * Where costs take few values, nearly all simplex pivots move nothing, while one search here serves hundreds of paths.
 * Each arc is two edges, one along it and one against it. Costs must be numbers.
 */
export class PrimalDual {
  private readonly potential: Float64Array;
  private readonly surplus: Float64Array;
  /** The edges that leave node `n` are those from `firstEdge[n]` up to `firstEdge[n + 1]`, so a search reads in order. */
  private readonly firstEdge: Int32Array;
  /** By edge: where it leads, the edge that leads back, and its arc's index. */
  private readonly head: Int32Array;
  private readonly back: Int32Array;
  private readonly arcOf: Int32Array;
  /** By edge: what one more unit along the edge back costs, which is infinite if that is full. */
  private readonly costBack: Float64Array;
  /** By node, from the last search: the reduced cost of reaching a target, the edge that found it, and when it was reached. */
  private readonly distance: Float64Array;
  private readonly firstStep: Int32Array;
  private readonly order: Int32Array;
  private work = 0;

  /** The first node is the sink. */
  constructor(
    private readonly nodes: FlowNode[],
    private readonly arcs: Arc[],
  ) {
    this.potential = new Float64Array(nodes.length);
    this.surplus = new Float64Array(nodes.length);
    this.distance = new Float64Array(nodes.length);
    this.firstStep = new Int32Array(nodes.length);
    this.order = new Int32Array(nodes.length);
    this.firstEdge = new Int32Array(nodes.length + 1);
    this.head = new Int32Array(2 * arcs.length);
    this.back = new Int32Array(2 * arcs.length);
    this.arcOf = new Int32Array(2 * arcs.length);
    this.costBack = new Float64Array(2 * arcs.length);

    for (let at = 0; at < nodes.length; at++) {
      nodes[at]!.index = at;
      this.potential[at] = nodes[at]!.potential as number;
    }
    this.layOutEdges();
  }

  private layOutEdges(): void {
    const { arcs, firstEdge, head, back, arcOf } = this;
    for (const { from, to } of arcs) {
      firstEdge[from.index]!++;
      firstEdge[to.index]!++;
    }
    for (let at = 1; at < firstEdge.length; at++) firstEdge[at]! += firstEdge[at - 1]!;
    for (let at = 0; at < arcs.length; at++) {
      const { from, to } = arcs[at]!;
      const along = --firstEdge[from.index]!;
      const against = --firstEdge[to.index]!;
      head[along] = to.index;
      head[against] = from.index;
      back[along] = against;
      back[against] = along;
      arcOf[along] = arcOf[against] = at;
      this.readCosts(arcs[at]!, along);
    }
  }

  /** Leaves a best flow and a tree that proves it. Or gives up, changes nothing, and returns false. */
  optimise(isNewGoal: boolean): boolean {
    const flows = this.arcs.map((arc) => arc.flow);
    // The tree of an earlier goal is a worse start than none.
    if (isNewGoal) this.potential.fill(0);
    for (let edge = 0; edge < this.head.length; edge++) {
      while (this.reducedCost(edge) < 0) this.push(edge, this.room(edge));
    }
    if (this.balance()) {
      this.rebuildTree();
      return true;
    }
    for (const [at, arc] of this.arcs.entries()) arc.push(flows[at]! - arc.flow);
    return false;
  }

  private balance(): boolean {
    let uneven = this.nodes.map((_, at) => at);
    while (this.work < MOST_WORK * this.head.length) {
      uneven = uneven.filter((node) => this.surplus[node] !== 0);
      if (uneven.length === 0) return true;
      const short = uneven.filter((node) => this.surplus[node]! < 0);
      const senders = uneven.filter((node) => this.surplus[node]! > 0);
      this.search(short, senders.length);
      this.send(senders.sort((a, b) => this.order[a]! - this.order[b]!));
    }
    return false;
  }

  /** Hangs every node from a cheapest path to the sink. */
  private rebuildTree(): void {
    const { nodes, arcs, firstStep, arcOf } = this;
    this.search([0], Infinity);
    for (let at = 1; at < nodes.length; at++) nodes[at]!.hangFrom(arcs[arcOf[firstStep[at]!]!]!);
    nodes[0]!.refreshSubtree();
  }

  /**
   * Dijkstra's search, back from the targets, until it has reached this many nodes with a surplus. It raises the
   * potentials so that every cheapest path from those is free.
   */
  private search(targets: number[], senders: number): void {
    const { distance, order, firstStep, firstEdge, head, costBack, potential, surplus } = this;
    distance.fill(Infinity);
    order.fill(UNREACHED);
    for (const target of targets) distance[target] = 0;
    const byDistance = new Map([[0, targets]]);
    let [reached, least] = [0, 0];
    while (byDistance.size > 0 && senders > 0) {
      this.work += byDistance.size;
      least = Infinity;
      for (const each of byDistance.keys()) least = Math.min(least, each);
      const queue = byDistance.get(least)!;
      for (const node of queue) {
        if (order[node] !== UNREACHED) continue;
        order[node] = reached++;
        if (surplus[node]! > 0 && --senders === 0) break;
        const base = least + potential[node]!;
        for (let edge = firstEdge[node]!, end = firstEdge[node + 1]!; edge < end; edge++) {
          const other = head[edge]!;
          const through = base + costBack[edge]! - potential[other]!;
          if (through >= distance[other]!) continue;
          distance[other] = through;
          firstStep[other] = edge;
          if (through === least) queue.push(other);
          else if (!byDistance.get(through)?.push(other)) byDistance.set(through, [other]);
        }
      }
      byDistance.delete(least);
    }
    for (let node = 0; node < potential.length; node++) potential[node]! += Math.min(distance[node]!, least);
    this.work += head.length;
  }

  /** Depth first along free edges, always to a node that the search reached earlier. No edge is tried twice in vain. */
  private send(senders: number[]): void {
    const { order, surplus, firstEdge, head, back } = this;
    const untried = firstEdge.slice();
    for (const sender of senders) {
      const path: number[] = [];
      for (let node = sender; surplus[sender]! > 0; ) {
        if (surplus[node]! < 0) {
          let units = Math.min(surplus[sender]!, -surplus[node]!);
          for (const edge of path) units = Math.min(units, this.room(edge));
          for (const edge of path.splice(0)) this.push(edge, units);
          node = sender;
        } else if (untried[node]! < firstEdge[node + 1]!) {
          const edge = untried[node]!;
          if (order[head[edge]!]! < order[node]! && this.reducedCost(edge) === 0) {
            path.push(edge);
            node = head[edge]!;
          } else untried[node]!++;
        } else {
          order[node] = UNREACHED;
          if (node === sender) break;
          node = head[back[path.pop()!]!]!;
        }
      }
    }
  }

  private reducedCost(edge: number): number {
    const back = this.back[edge]!;
    return this.costBack[back]! + this.potential[this.head[edge]!]! - this.potential[this.head[back]!]!;
  }

  private room(edge: number): number {
    return this.arcs[this.arcOf[edge]!]!.roomFrom(this.nodes[this.head[this.back[edge]!]!]!);
  }

  private push(edge: number, units: number): void {
    const arc = this.arcs[this.arcOf[edge]!]!;
    const back = this.back[edge]!;
    const isAlong = arc.to.index === this.head[edge];
    arc.push(isAlong ? units : -units);
    this.readCosts(arc, isAlong ? edge : back);
    this.surplus[this.head[edge]!]! += units;
    this.surplus[this.head[back]!]! -= units;
  }

  private readCosts(arc: Arc, along: number): void {
    this.costBack[this.back[along]!] = arc.flow < arc.upper ? (arc.nextCost as number) : Infinity;
    this.costBack[along] = arc.flow > arc.lower ? -(arc.lastCost as number) : Infinity;
  }
}
