import { Arc, type Cost, FlowNode, minus, type Price } from './graph.js';
import { PrimalDual } from './primal-dual.js';

/** Both find a best flow. `primal-dual` is much the faster where costs take few values, and takes no bigints. */
export type Method = 'simplex' | 'primal-dual';

/**
 * Minimum-cost flow by the network simplex method, for goals in order of importance: price the arcs, `optimise`,
 * `freeze`, and go on to the next goal. Nodes and arcs can be added at any time.
 *
 * The tree is kept strongly feasible (every node can send a unit along it to the sink), which rules out cycling.
 */
export class Simplex {
  readonly sink = new FlowNode();
  private nodes = [this.sink];
  /** The arcs whose flow can still change. */
  private arcs: Arc[] = [];
  private cursor = 0;
  private method: Method = 'simplex';
  private isNewGoal = false;

  /** A new node with an arc to `to`, which must have room for more than the node's `supply`. */
  addNode(to: FlowNode, capacity: number, price?: Price, supply = 0): Arc {
    const node = new FlowNode();
    const arc = this.addArc(node, to, capacity, price);
    arc.push(supply);
    node.tier = to.tier;
    node.hangFrom(arc);
    node.refreshSubtree();
    this.nodes.push(node);
    return arc;
  }

  /** Free by default: the sink's potential is the present goal's zero. */
  addArc(from: FlowNode, to: FlowNode, capacity: number, price: Price = this.sink.potential): Arc {
    const arc = new Arc(from, to, capacity);
    arc.setPrice(price);
    this.arcs.push(arc);
    return arc;
  }

  /** Forgets the nodes that have been detached, which must carry no flow, their arcs, and any arc with no capacity. */
  dropUnused(): void {
    const isAttached = (node: FlowNode): boolean => node.parent !== null || node === this.sink;
    this.nodes = this.nodes.filter(isAttached);
    this.arcs = this.arcs.filter((arc) => arc.upper > 0 && isAttached(arc.from) && isAttached(arc.to));
    this.cursor = 0;
  }

  /** Starts a goal: the given arcs get these prices, and all others cost `zero`. */
  setPrices(prices: Iterable<[Arc, Price]>, zero: Cost, method: Method): void {
    this.method = method;
    this.isNewGoal = true;
    for (const arc of this.arcs) arc.setPrice(zero);
    for (const [arc, price] of prices) arc.setPrice(price);
    for (const node of this.nodes) node.readLinkCost();
    this.sink.potential = zero;
    this.sink.refreshSubtree();
  }

  optimise(): void {
    if (this.method === 'primal-dual' && this.findEntering()) {
      const finished = new PrimalDual(this.nodes, this.arcs).optimise(this.isNewGoal);
      if (!finished) this.method = 'simplex';
      this.isNewGoal = false;
    }
    for (let arc = this.findEntering(); arc; arc = this.findEntering()) this.pivot(arc);
  }

  /** From now on, only flows that are optimal for the present goal are allowed. */
  freeze(): void {
    for (const arc of this.arcs) arc.freeze();
    this.arcs = this.arcs.filter((arc) => arc.lower < arc.upper);
    this.cursor = 0;

    const splits: Map<number | string, number>[] = [];
    let tiers = 0;
    for (const node of this.nodes) {
      splits[node.tier] ??= new Map();
      const split = splits[node.tier]!;
      // V8 hashes a bigint by its lowest bits, which most exact prices share.
      const key = typeof node.potential === 'bigint' ? node.potential.toString(32) : node.potential;
      if (!split.has(key)) split.set(key, tiers++);
      node.tier = split.get(key)!;
    }
  }

  /** Block search: the most promising arc among the next few, going round and round the list. */
  private findEntering(): Arc | null {
    const { arcs } = this;
    const block = 16 + Math.sqrt(arcs.length) / 2;
    let best: Arc | null = null;
    let bestScore = 0;
    let at = this.cursor;
    for (let seen = 0; seen < arcs.length && !(best && seen >= block); seen++) {
      const arc = arcs[at]!;
      at = at + 1 === arcs.length ? 0 : at + 1;
      const gap = minus(arc.from.potential, arc.to.potential);
      let score: number;
      if (gap > arc.nextCost && arc.flow < arc.upper) score = scoreOf(minus(gap, arc.nextCost), arc.to);
      else if (gap < arc.lastCost && arc.flow > arc.lower) score = scoreOf(minus(arc.lastCost, gap), arc.from);
      else continue;
      if (score > bestScore) [best, bestScore] = [arc, score];
    }
    this.cursor = at;
    return best;
  }

  /** Sends flow round the cycle that `entering` closes: down the tree to `tail`, across, and up from `head`. */
  private pivot(entering: Arc): void {
    const forward = minus(entering.from.potential, entering.to.potential) > entering.nextCost;
    const tail = forward ? entering.from : entering.to;
    const head = forward ? entering.to : entering.from;
    const apex = commonAncestor(tail, head);

    // Of the arcs that fill up first, the last along the cycle leaves. That keeps the tree strongly feasible.
    let units = entering.roomFrom(tail);
    let cut: FlowNode | null = null;
    let loose = tail;
    for (let node = tail; node !== apex; node = node.parent!) {
      const room = node.link!.roomDownTo(node);
      if (room < units) [units, cut] = [room, node];
    }
    for (let node = head; node !== apex; node = node.parent!) {
      const room = node.link!.roomFrom(node);
      if (room <= units) [units, cut, loose] = [room, node, head];
    }

    if (units > 0) {
      entering.push(forward ? units : -units);
      pushUp(tail, apex, -units);
      pushUp(head, apex, units);
    }
    if (cut) rehang(loose, cut, entering);
  }
}

/** Most pivots move no flow and only hang a subtree from `head`. Favouring a shallow one keeps later cycles short. */
function scoreOf(saving: Cost, head: FlowNode): number {
  return Number(saving) / (head.depth + 5);
}

function commonAncestor(a: FlowNode, b: FlowNode): FlowNode {
  while (a !== b) {
    if (a.depth > b.depth) a = a.parent!;
    else b = b.parent!;
  }
  return a;
}

function pushUp(start: FlowNode, apex: FlowNode, units: number): void {
  for (let node = start; node !== apex; node = node.parent!) node.link!.push(node.link!.from === node ? units : -units);
}

/** Cuts the subtree at `cut` from its parent and hangs it by `loose` from `entering`, reversing the path between. */
function rehang(loose: FlowNode, cut: FlowNode, entering: Arc): void {
  for (let node = loose, link = entering; ; ) {
    const { parent, link: oldLink } = node;
    node.hangFrom(link);
    if (node === cut) break;
    node = parent!;
    link = oldLink!;
  }
  loose.refreshSubtree();
}
