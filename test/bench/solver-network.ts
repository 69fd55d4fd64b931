import type { WeekProblem } from '../../src/allocator/index.js';
import type { Placed } from '../allocator/brute-force.js';
import { turns } from '../allocator/small-weeks.js';

/** Above any load in a best plan of the benchmark's problems. Lower is kinder to the other solvers. */
const MOST_SEATS = 12;

export interface Network {
  /** By node. Node 0 is the sink. */
  supplies: number[];
  arcs: { from: number; to: number; capacity: number; cost: number; seat?: Placed }[];
}

/**
 * A leximin week, whose seats can all be covered, as a general solver needs it: every arc written out, and the goals
 * folded into one cost. Folding can lose exactness, so the benchmark checks each answer.
 */
export function explicitNetwork(problem: WeekProblem): Network {
  const { supplies, arcs }: Network = { supplies: [0], arcs: [] };
  const node = (supply = 0) => supplies.push(supply) - 1;
  const arc = (from: number, to: number, capacity: number, cost = 0, seat?: Placed) =>
    arcs.push({ from, to, capacity, cost, seat });
  const week = turns(problem).map((turn) => ({ ...turn, node: node(turn.people) }));
  supplies[0] = -week.reduce((seats, turn) => seats + turn.people, 0);
  const turnsByChore = problem.chores.map((chore) => ({ chore, all: week.filter((turn) => turn.chore === chore) }));

  const counts = Array.from({ length: MOST_SEATS }, (_, at) => at + 1);
  const weights = new Set(problem.members.map((member) => Math.round(member.weight! * 1000)));
  const units = [...weights].flatMap((weight) => counts.map((count) => ({ count, weight })));
  units.sort((a, b) => a.count * b.weight - b.count * a.weight || b.weight - a.weight);
  const ranks = new Map(units.map(({ count, weight }, at) => [`${count}/${weight}`, at + 1]));
  const loadFactor = 250;
  const costFactor = loadFactor * (units.length + 1);

  for (const member of problem.members) {
    const [load, free, unwanted] = [node(), node(), node()];
    arc(free, load, member.cap ?? MOST_SEATS);
    const groups = new Map(Object.keys(member.groupCaps ?? {}).map((group) => [group, node()]));
    for (const [group, gate] of groups) arc(gate, free, member.groupCaps![group]!);
    for (const count of counts) {
      const rank = ranks.get(`${count}/${Math.round(member.weight! * 1000)}`)!;
      arc(unwanted, load, 1, rank * costFactor);
      arc(load, 0, 1, rank * loadFactor);
    }
    for (const { chore, all } of turnsByChore) {
      const open = all.filter(({ day }) => !member.cannot?.includes(chore.id) && !member.away?.includes(day!));
      if (open.length === 0) continue;
      const exit = member.accepts?.includes(chore.id) ? node() : unwanted;
      if (exit !== unwanted) for (const to of [unwanted, groups.get(chore.group!) ?? free]) arc(exit, to, open.length);
      const entry = open.length > 1 ? node() : exit;
      for (const [at, { day, node: from }] of open.entries()) {
        const repeat = 2 * ((member.recent?.[chore.id] ?? 0) + at) + 1;
        arc(from, entry, 1, entry === exit ? repeat : 0, { chore: chore.id, day, member: member.id });
        if (entry !== exit) arc(entry, exit, 1, repeat);
      }
    }
  }
  return { supplies, arcs };
}
