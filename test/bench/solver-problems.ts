import type { WeekChore, WeekMember, WeekProblem } from '../../src/allocator/index.js';
import { countSeats, solveWeek } from '../../src/allocator/index.js';
import { Random } from './random.js';

const DAYS = ['mon', 'tue', 'wed', 'thu', 'fri'];
const GROUPS = ['kitchen', 'office', 'outside'];

/** A made-up rota with exactly this many seats. Some chores are popular and most are not; nearly all weights differ. */
export function makeProblem(memberCount: number, seats: number, seed = 1): WeekProblem {
  const random = new Random(seed);
  const chores: WeekChore[] = [];
  // The largest rotas need larger chores to stay within 1,000 of them.
  const large = seats > 2_000;
  for (let left = seats; left > 0; ) {
    const days = random.chance(large ? 0.9 : 0.35) ? random.sample(DAYS, random.between(large ? 3 : 2, 5)) : [];
    const chore = { days, people: random.pick([1, 1, 1, 2, 3]) };
    const size = Math.max(1, days.length) * chore.people;
    const group = random.chance(0.75) ? { group: random.pick(GROUPS) } : {};
    chores.push({ id: `chore-${chores.length}`, ...group, ...(size <= left ? chore : {}) });
    left -= size <= left ? size : 1;
  }

  const ids = chores.map((chore) => chore.id);
  const popular = () => ids[Math.floor(random.next() ** 2 * ids.length)]!;
  const members = Array.from({ length: memberCount }, (_, at): WeekMember => {
    const accepts = [...new Set(Array.from({ length: Math.min(15, ids.length / 3) }, popular))];
    return {
      id: `member-${at}`,
      weight: random.between(500, 2_500) / 1000,
      accepts,
      cap: random.between(0, Math.ceil((1.5 * seats) / memberCount)),
      groupCaps: random.chance(0.3) ? { [random.pick(GROUPS)]: random.between(1, 2) } : {},
      cannot: random.sample(ids, Math.min(8, ids.length / 10)).filter((id) => !accepts.includes(id)),
      away: random.chance(0.3) ? [random.pick(DAYS)] : [],
      recent: Object.fromEntries(
        random.sample(ids, Math.min(12, ids.length / 3)).map((id) => [id, random.between(1, 8)]),
      ),
    };
  });
  return { chores, members };
}

const largest = () => makeProblem(1_000, 5_000);

function withMembers(
  problem: WeekProblem,
  change: (member: WeekMember, at: number) => Partial<WeekMember>,
): WeekProblem {
  return { ...problem, members: problem.members.map((member, at) => ({ ...member, ...change(member, at) })) };
}

/** The week as the bot puts it: a narrow range round what each member is due, and weights that nearly all differ. */
export function withRanges(problem: WeekProblem, seed = 1): WeekProblem {
  const random = new Random(seed);
  const mean = countSeats(problem) / problem.members.length;
  const ranged = withMembers(problem, () => {
    const due = Math.max(0, mean + 2 * random.next() - 1);
    const range: [number, number] = [Math.floor(due), Math.ceil(due)];
    return { range, share: Math.round(1000 * (1 + due)) / 1000, weight: random.between(500, 1_500) / 1000 };
  });
  return { ...ranged, listsFirst: true };
}

/** Nobody may have two chores of one group on one day. */
export function withApart(problem: WeekProblem): WeekProblem {
  return { ...problem, chores: problem.chores.map((chore) => ({ ...chore, apart: chore.group })) };
}

/** Lunch and dinner every day, for people who can each make about a third of them. */
export function makeShifts(memberCount: number, people: number, seed = 1): WeekProblem {
  const random = new Random(seed);
  const days = [...DAYS, 'sat', 'sun'];
  const ids = ['lunch', 'dinner'];
  const members = Array.from({ length: memberCount }, (_, at) => ({
    id: `member-${at}`,
    accepts: ids.filter(() => random.chance(0.7)),
    cannotOn: Object.fromEntries(ids.map((id) => [id, random.sample(days, random.between(3, 6))])),
    recent: Object.fromEntries(ids.map((id) => [id, random.between(0, 4)])),
  }));
  return withRanges({ chores: ids.map((id) => ({ id, days, people, apart: 'kitchen' })), members }, seed);
}

export const SIZES: Record<string, () => WeekProblem> = {
  '12': () => makeProblem(12, 30),
  '40': () => makeProblem(40, 100),
  '150': () => makeProblem(150, 375),
  '400': () => makeProblem(400, 1_100),
  '1000': largest,
};

/** Other rotas of 5,000 seats, each hard in its own way. */
export const SHAPES: Record<string, () => WeekProblem> = {
  even: () => ({ ...largest(), mode: 'even' }),
  malfare: () => ({ ...largest(), malfare: 3 }),
  'all accept all': () => {
    const problem = largest();
    return withMembers(problem, () => ({ accepts: problem.chores.map((chore) => chore.id) }));
  },
  // As when half of a team ignores the form: their caps only just cover the week.
  'half accept all': () => {
    const problem = largest();
    const everything = problem.chores.map((chore) => chore.id);
    return withMembers(problem, ({ accepts }, at) => ({ accepts: at % 2 ? accepts : everything, cap: 4 + (at % 4) }));
  },
  'all alike': () => ({ chores: largest().chores, members: largest().members.map(({ id }) => ({ id })) }),
  maxLoad: () => withMembers(largest(), (_, at) => ({ maxLoad: 3 + (at % 5) })),
  'maxLoad, malfare': () => ({ ...SHAPES.maxLoad!(), malfare: 20 }),
  '12 members': () => makeProblem(12, 5_000),
  'all but 5 held': () => {
    const problem = largest();
    const held = solveWeek(problem).assignments.slice(5);
    return withMembers(problem, ({ id }) => ({ held: held.filter((seat) => seat.member === id) }));
  },
};

/** Weeks with a range for everyone. */
export const RANGED: Record<string, () => WeekProblem> = {
  '150 ranged': () => withRanges(makeProblem(150, 375)),
  '150 ranged, 750 seats': () => withRanges(makeProblem(150, 750)),
  '1000 ranged': () => withRanges(largest()),
  '1000 ranged, maxLoad': () => withRanges(SHAPES.maxLoad!()),
  '1000 ranged, maxLoad 5': () => withMembers(withRanges(largest()), () => ({ maxLoad: 5 })),
  '1000 ranged, equal weights': () =>
    withMembers(withRanges(largest()), () => ({ weight: 1, share: 6, range: [5, 5] })),
  '1000 ranged, half accept all': () => withRanges(SHAPES['half accept all']!()),
  '1000 ranged, all accept all': () => withRanges(SHAPES['all accept all']!()),
  '1000 ranged, even': () => withRanges(SHAPES.even!()),
  '1000 ranged, malfare': () => withRanges(SHAPES.malfare!()),
  '12 ranged, 5,000 seats': () => withRanges(SHAPES['12 members']!()),
  '30 on shifts, apart': () => makeShifts(30, 3),
  '150 on shifts, apart': () => makeShifts(150, 30),
  '150 ranged, apart': () => withApart(withRanges(makeProblem(150, 375))),
  '1000 ranged, apart': () => withApart(withRanges(largest())),
};
