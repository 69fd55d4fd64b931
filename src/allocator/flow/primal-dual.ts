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
 * Arc `i` is two edges: `2i` along it and `2i + 1` against it. Costs must be numbers.
 */
export class PrimalDual {
  private readonly potential: Float64Array;
  private readonly surplus: Float64Array;
  /** The edges that leave node `n` are `edges[firstEdge[n]]` up to `edges[firstEdge[n + 1]]`. */
  private readonly firstEdge: Int32Array;
  private readonly edges: Int32Array;
  /** By edge: where it leads, and what one more unit along it costs, which is infinite if it is full. */
  private readonly head: Int32Array;
  private readonly cost: Float64Array;
  /** By node, from the last search: the reduced cost of reaching a target, the first edge, and when it was reached. */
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
    this.edges = new Int32Array(2 * arcs.length);
    this.cost = new Float64Array(2 * arcs.length);

    const { firstEdge, head } = this;

    for (let at = 0; at < nodes.length; at++) {
      nodes[at]!.index = at;
      this.potential[at] = nodes[at]!.potential as number;
    }
    for (let at = 0; at < arcs.length; at++) {
      head[2 * at] = arcs[at]!.to.index;
      head[2 * at + 1] = arcs[at]!.from.index;
      this.readCosts(at);
    }
    for (let edge = 0; edge < head.length; edge++) firstEdge[head[edge]!]!++;
    for (let at = 0; at < nodes.length; at++) firstEdge[at + 1]! += firstEdge[at]!;
    for (let edge = 0; edge < head.length; edge++) this.edges[--firstEdge[head[edge ^ 1]!]!] = edge;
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
    while (this.work < MOST_WORK * this.edges.length) {
      uneven = uneven.filter((node) => this.surplus[node] !== 0);
      if (uneven.length === 0) return true;
      this.search(uneven.filter((node) => this.surplus[node]! < 0));
      this.send(uneven.filter((node) => this.surplus[node]! > 0).sort((a, b) => this.order[a]! - this.order[b]!));
    }
    return false;
  }

  /** Hangs every node from a cheapest path to the sink. */
  private rebuildTree(): void {
    const { nodes, arcs, firstStep } = this;
    this.search([0]);
    for (let at = 1; at < nodes.length; at++) nodes[at]!.hangFrom(arcs[firstStep[at]! >> 1]!);
    nodes[0]!.refreshSubtree();
  }

  /** Dijkstra's search, back from the targets. It raises the potentials so that every cheapest path to one is free. */
  private search(targets: number[]): void {
    const { distance, order, firstStep, firstEdge, edges, head, cost, potential } = this;
    distance.fill(Infinity);
    order.fill(UNREACHED);
    for (const target of targets) distance[target] = 0;
    const byDistance = new Map([[0, targets]]);
    let [reached, least] = [0, 0];
    while (byDistance.size > 0) {
      this.work += byDistance.size;
      least = Infinity;
      for (const each of byDistance.keys()) least = Math.min(least, each);
      const queue = byDistance.get(least)!;
      for (const node of queue) {
        if (order[node] !== UNREACHED) continue;
        order[node] = reached++;
        const base = least + potential[node]!;
        for (let at = firstEdge[node]!, end = firstEdge[node + 1]!; at < end; at++) {
          const edge = edges[at]!;
          const other = head[edge]!;
          const through = base + cost[edge ^ 1]! - potential[other]!;
          if (through >= distance[other]!) continue;
          distance[other] = through;
          firstStep[other] = edge ^ 1;
          if (through === least) queue.push(other);
          else if (!byDistance.get(through)?.push(other)) byDistance.set(through, [other]);
        }
      }
      byDistance.delete(least);
    }
    for (let node = 0; node < potential.length; node++) potential[node]! += Math.min(distance[node]!, least);
    this.work += edges.length;
  }

  /** Depth first along free edges, always to a node that the search reached earlier. No edge is tried twice in vain. */
  private send(senders: number[]): void {
    const { order, surplus, firstEdge, edges, head } = this;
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
          const edge = edges[untried[node]!]!;
          if (order[head[edge]!]! < order[node]! && this.reducedCost(edge) === 0) {
            path.push(edge);
            node = head[edge]!;
          } else untried[node]!++;
        } else {
          order[node] = UNREACHED;
          if (node === sender) break;
          node = head[path.pop()! ^ 1]!;
        }
      }
    }
  }

  private reducedCost(edge: number): number {
    return this.cost[edge]! + this.potential[this.head[edge]!]! - this.potential[this.head[edge ^ 1]!]!;
  }

  private room(edge: number): number {
    const arc = this.arcs[edge >> 1]!;
    return arc.roomFrom(edge & 1 ? arc.to : arc.from);
  }

  private push(edge: number, units: number): void {
    this.arcs[edge >> 1]!.push(edge & 1 ? -units : units);
    this.readCosts(edge >> 1);
    this.surplus[this.head[edge]!]! += units;
    this.surplus[this.head[edge ^ 1]!]! -= units;
  }

  private readCosts(at: number): void {
    const arc = this.arcs[at]!;
    this.cost[2 * at] = arc.flow < arc.upper ? (arc.nextCost as number) : Infinity;
    this.cost[2 * at + 1] = arc.flow > arc.lower ? -(arc.lastCost as number) : Infinity;
  }
}
