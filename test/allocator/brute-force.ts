// The model written out plainly. It shares no code with the solver.
import type { Turn, WeekMember, WeekProblem } from '../../src/allocator/index.js';
import { turns } from './small-weeks.js';

export type Placed = Turn & { member: string };

export const sum = (values: number[]) => values.reduce((a, b) => a + b, 0);

export function compare(a: (number | bigint)[], b: (number | bigint)[]) {
  const at = a.findIndex((value, index) => value !== b[index]);
  return at < 0 ? 0 : a[at]! < b[at]! ? -1 : 1;
}

export function costOf(problem: WeekProblem, member: WeekMember, seats: { chore: string }[]) {
  const groups = seats
    .filter((seat) => member.accepts?.includes(seat.chore))
    .map((seat) => problem.chores.find((chore) => chore.id === seat.chore)!.group ?? '');
  const fitting = [...new Set(groups)].map((group) =>
    Math.min(groups.filter((other) => other === group).length, member.groupCaps?.[group] ?? Infinity),
  );
  return seats.length - Math.min(sum(fitting), member.cap ?? Infinity);
}

/** Every goal in order of importance. Lower is better. */
export function goals(problem: WeekProblem, placed: Placed[]) {
  const rows = problem.members.map((member) => {
    const seats = placed.filter((seat) => seat.member === member.id);
    const repeats = problem.chores.map(
      ({ id }) => ((member.recent?.[id] ?? 0) + seats.filter((seat) => seat.chore === id).length) ** 2,
    );
    const [weight, share] = [member.weight ?? 1, member.share ?? member.weight ?? 1].map((w) => Math.round(w * 1000));
    const [least, most] = member.range ?? [0, Infinity];
    const outside = Math.max(0, least - seats.length) + Math.max(0, seats.length - most);
    const offList = seats.filter((seat) => !member.accepts?.includes(seat.chore)).length;
    return {
      outside,
      offList,
      load: seats.length,
      cost: costOf(problem, member, seats),
      weight: weight!,
      share: share!,
      repeats,
    };
  });
  const uncovered = sum(turns(problem).map((turn) => turn.people)) - placed.length;
  const loads = rows.map((row) => row.load / row.share).sort((a, b) => b - a);
  const first = [uncovered, sum(rows.map((row) => row.outside ** 2))];
  const last = [problem.listsFirst ? sum(rows.map((row) => row.offList)) : 0, sum(rows.flatMap((row) => row.repeats))];
  if (problem.mode === 'even') {
    return [...first, ...loads, sum(rows.map((row) => row.cost)), sum(rows.map((row) => row.cost ** 2)), ...last];
  }
  if (problem.malfare === undefined) {
    return [...first, ...rows.map((row) => row.cost / row.weight).sort((a, b) => b - a), ...loads, ...last];
  }
  const p = BigInt(problem.malfare);
  const common = rows.reduce((product, row) => product * BigInt(row.weight), 1n);
  const terms = rows.map((row) => BigInt(row.cost) ** p * (common / BigInt(row.weight)) ** (p - 1n));
  return [...first, terms.reduce((a, b) => a + b, 0n), ...loads, ...last];
}

export const holds = (member: WeekMember, turn: Turn) =>
  member.held?.some((seat) => seat.chore === turn.chore && (seat.day ?? null) === turn.day) ?? false;

/** Calls `visit` with every plan that keeps the hard rules. The list is reused. */
export function everyPlan(problem: WeekProblem, visit: (placed: Placed[]) => void) {
  const placed: Placed[] = [];
  const open = turns(problem).map(({ chore, day, people }) => {
    const turn = { chore: chore.id, day };
    const holders = problem.members.filter((member) => holds(member, turn));
    placed.push(...holders.map((member) => ({ ...turn, member: member.id })));
    const able = problem.members.filter(
      ({ id, cannot, away, cannotOn }) =>
        !cannot?.includes(chore.id) &&
        !cannotOn?.[chore.id]?.includes(day!) &&
        !away?.includes(day!) &&
        chore.only?.includes(id) !== false,
    );
    return { turn, seats: people - holders.length, able: able.filter((member) => !holders.includes(member)) };
  });
  const apart = new Map(problem.chores.map((chore) => [chore.id, chore.apart]));
  const areRivals = (a: Turn, b: Turn) =>
    a.day === b.day && apart.get(a.chore) && apart.get(a.chore) === apart.get(b.chore);
  const limited = problem.members.some((member) => member.maxLoad !== undefined) || [...apart.values()].some(Boolean);

  const fill = (at: number, from: number, taken: number) => {
    if (at === open.length) return visit(placed);
    const { turn, seats, able } = open[at]!;
    // Without limits on load or `apart`, no best plan leaves a seat empty that someone could fill.
    if (limited || taken === Math.min(seats, able.length)) fill(at + 1, 0, 0);
    for (let next = from; taken < seats && next < able.length; next++) {
      const { id, maxLoad = Infinity } = able[next]!;
      const own = placed.filter((seat) => seat.member === id);
      if (own.length >= maxLoad || own.some((seat) => areRivals(seat, turn))) continue;
      placed.push({ ...turn, member: id });
      fill(at, next + 1, taken + 1);
      placed.pop();
    }
  };
  fill(0, 0, 0);
}

export function bestGoals(problem: WeekProblem) {
  let best: ReturnType<typeof goals> | undefined;
  let most = 0;
  everyPlan(problem, (placed) => {
    if (placed.length < most) return;
    most = placed.length;
    const value = goals(problem, placed);
    if (!best || compare(value, best) < 0) best = value;
  });
  return best;
}
