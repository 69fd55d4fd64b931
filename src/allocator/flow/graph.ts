/** Costs are whole numbers, so every sum is exact. One goal uses numbers throughout, or bigints throughout. */
export type Cost = number | bigint;

// JavaScript adds two numbers or two bigints alike; TypeScript has no type for "both of the same kind".
export const plus = (a: Cost, b: Cost): Cost => (a as number) + (b as number);
export const minus = (a: Cost, b: Cost): Cost => (a as number) - (b as number);

/** The same cost for every unit of flow, or a cost for the 1st, 2nd, … unit that never falls. */
export type Price = Cost | ((unit: number) => Cost);

/** More than any flow, yet a small integer, which V8 stores without a box. */
export const UNLIMITED = 2 ** 30 - 1;

export class Arc {
  flow = 0;
  lower = 0;
  /** What the next unit would cost, and what the last one did. */
  nextCost: Cost = 0;
  lastCost: Cost = 0;
  private steps: ((unit: number) => Cost) | null = null;

  constructor(
    readonly from: FlowNode,
    readonly to: FlowNode,
    public upper: number,
  ) {}

  setPrice(price: Price): void {
    this.steps = typeof price === 'function' ? price : null;
    if (typeof price === 'function') this.push(0);
    else this.nextCost = this.lastCost = price;
  }

  push(units: number): void {
    this.flow += units;
    if (!this.steps) return;
    this.nextCost = this.steps(this.flow + 1);
    this.lastCost = this.flow > 0 ? this.steps(this.flow) : this.nextCost;
  }

  /** How much more can leave `node` by this arc at an unchanged cost per unit. */
  roomFrom(node: FlowNode): number {
    const room = node === this.from ? this.upper - this.flow : this.flow - this.lower;
    return this.steps && room > 1 ? 1 : room;
  }

  /** How much more can reach `node` from its parent in the tree, at the cost that its potential assumes. */
  roomDownTo(node: FlowNode): number {
    if (this.steps) return 0;
    return node === this.to ? this.upper - this.flow : this.flow - this.lower;
  }

  /** Narrows the bounds to the flows that an optimal solution may have here: those of zero reduced cost. */
  freeze(): void {
    const gap = minus(this.from.potential, this.to.potential);
    const { steps } = this;
    let [lower, upper] = [this.flow, this.flow];
    if (steps) {
      while (upper < this.upper && steps(upper + 1) === gap) upper++;
      while (lower > this.lower && steps(lower) === gap) lower--;
    } else if (this.nextCost === gap) return;
    this.lower = lower;
    this.upper = upper;
  }
}

/** A node, and its place in the spanning tree whose root is the sink. */
export class FlowNode {
  /** The cost of sending one unit along the tree to the sink. */
  potential: Cost = 0;
  /** Two nodes share a tier if their potentials were equal under every goal that is already frozen. */
  tier = 0;
  depth = 0;
  /** Its place in the tables of the primal-dual method. */
  index = 0;
  parent: FlowNode | null = null;
  /** The arc to or from the parent. */
  link: Arc | null = null;
  private linkCost: Cost = 0;
  private firstChild: FlowNode | null = null;
  private nextSibling: FlowNode | null = null;
  private previousSibling: FlowNode | null = null;

  get isLeaf(): boolean {
    return this.firstChild === null;
  }

  /** Takes this node, with its subtree, out of the tree. */
  detach(): void {
    if (this.previousSibling) this.previousSibling.nextSibling = this.nextSibling;
    else if (this.parent) this.parent.firstChild = this.nextSibling;
    if (this.nextSibling) this.nextSibling.previousSibling = this.previousSibling;
    this.parent = null;
  }

  /** Moves this node, with its subtree, to the other end of `link`. Call `refreshSubtree` afterwards. */
  hangFrom(link: Arc): void {
    this.detach();
    const parent = link.from === this ? link.to : link.from;
    this.parent = parent;
    this.link = link;
    this.previousSibling = null;
    this.nextSibling = parent.firstChild;
    if (parent.firstChild) parent.firstChild.previousSibling = this;
    parent.firstChild = this;
    this.readLinkCost();
  }

  readLinkCost(): void {
    const { link } = this;
    // The `&&` avoids −0, which would make V8 box this field in every node.
    if (link) this.linkCost = link.from === this ? link.nextCost : link.lastCost && -link.lastCost;
  }

  /** Recomputes depths and potentials from this node down, in preorder. */
  refreshSubtree(): void {
    for (let node: FlowNode = this; ; ) {
      const { parent } = node;
      if (parent) {
        node.depth = parent.depth + 1;
        node.potential = node.linkCost ? plus(parent.potential, node.linkCost) : parent.potential;
      }
      if (node.firstChild) {
        node = node.firstChild;
        continue;
      }
      while (node !== this && !node.nextSibling) node = node.parent!;
      if (node === this) return;
      node = node.nextSibling!;
    }
  }
}
