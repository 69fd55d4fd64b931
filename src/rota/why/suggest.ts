import { setImmediate as letOthersRun } from 'node:timers/promises';
import type { PlanningMember, PlanRecord, WeekInputs } from '../fairness/plan-record.js';
import { solveWithHistory } from '../fairness/planner.js';
import { mayTake } from '../fairness/seat-rules.js';
import { seatCount } from '../fairness/turns.js';
import { sum } from '../lists.js';
import { type Explanation, explain } from './explain.js';

const MOST_SUGGESTIONS = 3;
/** Each try plans the whole week again, so a larger rota gets fewer. `budget` is in members times seats. */
const TRIES = { least: 2, most: 30, budget: 500_000 };

/** A change to one member's own preferences. */
export interface Change {
  accept?: string;
  cap?: number;
  groupCap?: { group: string; cap: number };
}

export interface Suggestion {
  change: Change;
  /** What the member gets when the week is planned again with the change. */
  load: number;
  cost: number;
}

export interface Suggestions {
  /** The member's unwanted seats as planned. With none there is nothing to suggest. */
  cost: number;
  found: Suggestion[];
  tried: number;
  /** Changes that were not checked, and about which nothing may be claimed. */
  untried: number;
}

/** Changes that would have left a member with fewer unwanted seats, each checked by planning the week again. */
export async function suggest(record: PlanRecord, memberId: string): Promise<Suggestions> {
  const facts = explain(record, memberId);
  if (!facts?.terms || facts.cost === 0) return { cost: 0, found: [], tried: 0, untried: 0 };
  const changes = changesWorthTrying(record.inputs, facts, facts.terms.cap);
  const found: Suggestion[] = [];
  let tried = 0;
  for (const change of changes.slice(0, record.erased ? 0 : triesFor(record.inputs))) {
    if (found.length === MOST_SUGGESTIONS) break;
    tried++;
    await letOthersRun();
    const members = record.inputs.members.map((member) => (member.id === memberId ? changed(member, change) : member));
    const { plan } = await solveWithHistory({ ...record.inputs, members });
    const outcome = plan.members.find(({ id }) => id === memberId);
    // A change that also raises the cap is worth naming only if it beats raising the cap alone.
    const capAlone = found.find((other) => other.change.cap === change.cap && Object.keys(other.change).length === 1);
    const toBeat = change.cap !== undefined && capAlone ? capAlone.cost : facts.cost;
    if (outcome && outcome.cost < toBeat) found.push({ change, load: outcome.load, cost: outcome.cost });
  }
  return { cost: facts.cost, found: found.sort((a, b) => a.cost - b.cost), tried, untried: changes.length - tried };
}

function triesFor({ members, chores }: WeekInputs): number {
  const affordable = Math.floor(TRIES.budget / (members.length * sum(chores, seatCount)));
  return Math.min(TRIES.most, Math.max(TRIES.least, affordable));
}

function changed(member: PlanningMember, { accept, cap, groupCap }: Change): PlanningMember {
  return {
    ...member,
    ...(accept !== undefined && { accepts: [...(member.accepts ?? []), accept] }),
    ...(cap !== undefined && { cap }),
    ...(groupCap && { groupCaps: { ...member.groupCaps, [groupCap.group]: groupCap.cap } }),
  };
}

/** Every cap raised by one and every chore added to the list, the likeliest to help first. */
function changesWorthTrying({ chores }: WeekInputs, facts: Explanation, cap: number): Change[] {
  const { member, seats, bottlenecks, load, cost } = facts;
  const unwanted = seats.filter((seat) => seat.unwanted);
  const own = new Set(unwanted.map(({ chore }) => chore));
  const short = new Set(bottlenecks.flatMap(({ turns }) => turns.map(({ chore }) => chore)));
  const unlisted = chores.filter(
    (chore) => member.accepts?.includes(chore.id) === false && (own.has(chore.id) || mayTake(member, chore, null)),
  );
  const groups = new Set(chores.map(({ group }) => group));
  const atCap = load - cost >= cap;

  const ranked: [rank: number, change: Change][] = [[atCap ? 0 : 3, { cap: cap + 1 }]];
  const add = (rank: number, change: Change): void => {
    ranked.push([atCap ? rank + 3 : rank, change]);
    // At the cap, one more chore can only count as volunteered if the cap goes up as well.
    if (atCap) ranked.push([rank, { ...change, cap: cap + 1 }]);
  };
  for (const [group, groupCap] of Object.entries(member.groupCaps ?? {})) {
    const binds = unwanted.some((seat) => seat.reason === 'over-group-cap' && seat.group === group);
    if (groups.has(group)) add(binds ? 0 : 3, { groupCap: { group, cap: groupCap + 1 } });
  }
  for (const { id } of unlisted) add(own.has(id) ? 1 : short.has(id) ? 2 : 3, { accept: id });
  return ranked.sort(([a], [b]) => a - b).map(([, change]) => change);
}
