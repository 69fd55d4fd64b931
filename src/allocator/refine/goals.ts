import type { Hand, Offer } from '../week/hand.js';
import { outsideRange } from '../week/score.js';
import type { ResolvedTurn, ResolvedWeek } from '../week/week.js';
import type { Trader } from './trader.js';

/** Below 0 if the plan is better once `a` gives `x` to `b` and gets `y` back, above 0 if it is worse. */
type Goal = (a: Trader, b: Trader, x: Offer, y: Offer) => number;

export interface Judge {
  /** All the goals as one: the first that an exchange changes decides. */
  compare: Goal;
  /** Whether the first goal is about points, as it is where efforts differ. */
  countsPoints: boolean;
  /** Whether no exchange between these two can improve a goal that ranks above their costs. */
  costComesFirst(a: Trader, b: Trader): boolean;
}

export function judgeFor(week: ResolvedWeek): Judge {
  const effortsDiffer = new Set(week.chores.map((chore) => chore.effort)).size > 1;
  const hasFairAmount = ({ isWithinSlack, hand }: Trader): boolean =>
    effortsDiffer ? isWithinSlack : outsideRange(hand.member, hand.bundle.load) === 0;
  return {
    compare: inOrder(week, effortsDiffer),
    countsPoints: effortsDiffer,
    costComesFirst: (a, b) => week.mode === 'willing' && hasFairAmount(a) && hasFairAmount(b),
  };
}

function inOrder(week: ResolvedWeek, effortsDiffer: boolean): Goal {
  const unwanted = week.malfare ? malfare(week.malfare) : costLeximin;
  const ties: Goal = (a, b, x, y) =>
    (week.listsFirst && offList(a, b, x, y)) || repeats(a, b, x, y) || days(a, b, x, y);

  if (effortsDiffer) {
    return week.mode === 'even'
      ? (a, b, x, y) => beyond(a, b, x, y) || distance(a, b, x, y) || evenCosts(a, b, x, y) || ties(a, b, x, y)
      : (a, b, x, y) => beyond(a, b, x, y) || unwanted(a, b, x, y) || distance(a, b, x, y) || ties(a, b, x, y);
  }
  // With equal efforts, the solver's own goals stand.
  return week.mode === 'even'
    ? (a, b, x, y) => range(a, b, x, y) || loadLeximin(a, b, x, y) || evenCosts(a, b, x, y) || ties(a, b, x, y)
    : (a, b, x, y) => range(a, b, x, y) || unwanted(a, b, x, y) || loadLeximin(a, b, x, y) || ties(a, b, x, y);
}

const beyond: Goal = (a, b, x, y) => {
  const gained = a.pointsGained(x, y);
  return gained === 0 ? 0 : a.beyondAdded(gained) + b.beyondAdded(-gained);
};

const distance: Goal = (a, b, x, y) => {
  const gained = a.pointsGained(x, y);
  return gained === 0 ? 0 : a.distanceAdded(gained) + b.distanceAdded(-gained);
};

const outsideAdded = (hand: Hand, given: Offer, taken: Offer): number =>
  outsideRange(hand.member, hand.loadAfter(given, taken)) - outsideRange(hand.member, hand.bundle.load);

const range: Goal = (a, b, x, y) => (x && y ? 0 : outsideAdded(a.hand, x, y) + outsideAdded(b.hand, y, x));

const offList: Goal = (a, b, x, y) => a.hand.offListAdded(x, y) + b.hand.offListAdded(y, x);

const repeats: Goal = (a, b, x, y) => a.hand.repeatsAdded(x, y) + b.hand.repeatsAdded(y, x);

const each = (): number => 1;

/** An exchange that only makes a run later is progress: it takes two swaps to turn BBABA into BABAB. */
const earliness = (turn: ResolvedTurn): number => turn.chore.turns.length - turn.chore.turns.indexOf(turn);

/** In order: what one person's side of an exchange adds to each goal for days. */
export const DAY_GOALS: ((trader: Trader, given: Offer, taken: Offer) => number)[] = [
  (trader, given, taken) => trader.runsAdded(given, taken, each),
  (trader, given, taken) => trader.runsAdded(given, taken, earliness),
  (trader, given, taken) => trader.weekdaysAdded(given, taken),
  (trader, given, taken) => trader.hand.doublesAdded(given, taken),
];

const days: Goal = (a, b, x, y) => {
  for (const added of DAY_GOALS) {
    const total = added(a, x, y) + added(b, y, x);
    if (total !== 0) return total;
  }
  return 0;
};

const costLeximin: Goal = ({ hand: a }, { hand: b }, x, y) => {
  const aCost = a.costAfter(x, y);
  const bCost = b.costAfter(y, x);
  // Nearly every exchange is settled by its signs, which saves dividing.
  if (aCost >= a.bundle.cost && bCost >= b.bundle.cost) return aCost - a.bundle.cost + bCost - b.bundle.cost;
  return compareLevels(
    aCost / a.member.weight,
    bCost / b.member.weight,
    a.bundle.cost / a.member.weight,
    b.bundle.cost / b.member.weight,
  );
};

const loadLeximin: Goal = ({ hand: a }, { hand: b }, x, y) =>
  compareLevels(
    a.loadAfter(x, y) / a.member.share,
    b.loadAfter(y, x) / b.member.share,
    a.bundle.load / a.member.share,
    b.bundle.load / b.member.share,
  );

/** Everyone else's level stays as it is, so the leximin order of two plans is that of these two pairs. */
function compareLevels(a: number, b: number, aBefore: number, bBefore: number): number {
  return Math.max(a, b) - Math.max(aBefore, bBefore) || Math.min(a, b) - Math.min(aBefore, bBefore);
}

/** The fewest unwanted seats, then the least sum of their squares. */
const evenCosts: Goal = ({ hand: a }, { hand: b }, x, y) => {
  const [aCost, bCost] = [a.costAfter(x, y), b.costAfter(y, x)];
  const [aBefore, bBefore] = [a.bundle.cost, b.bundle.cost];
  return aCost + bCost - aBefore - bBefore || aCost ** 2 + bCost ** 2 - aBefore ** 2 - bBefore ** 2;
};

/** Σ w·(c/w)ᵖ, over a common denominator. */
function malfare(p: number): Goal {
  const rise = (hand: Hand, cost: number, other: Hand): bigint =>
    cost === hand.bundle.cost
      ? 0n
      : (BigInt(cost) ** BigInt(p) - BigInt(hand.bundle.cost) ** BigInt(p)) *
        BigInt(other.member.weight) ** BigInt(p - 1);
  return ({ hand: a }, { hand: b }, x, y) => Number(rise(a, a.costAfter(x, y), b) + rise(b, b.costAfter(y, x), a));
}
