import type { WeekChore, WeekMember, WeekProblem } from '../../src/allocator/index.js';
import { solveWeek } from '../../src/allocator/index.js';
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
