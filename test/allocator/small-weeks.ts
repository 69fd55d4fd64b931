import fc from 'fast-check';
import type { WeekChore, WeekMember, WeekProblem } from '../../src/allocator/index.js';
import { Random } from '../bench/random.js';

const DAYS = ['mon', 'tue', 'wed'];
const WEIGHTS = [0.1, 0.3, 0.5, 1, 1, 1.5, 2, 3];

export const RUNS = Number(process.env.PROPERTY_RUNS ?? 1);

/** Runs a check on seeded cases. Set PROPERTY_RUNS to multiply their number. */
export function forAll<Case>(runs: number, make: (random: Random) => Case, check: (made: Case) => void) {
  const cases = fc.noBias(fc.noShrink(fc.integer({ min: 1, max: 2 ** 30 }))).map((seed) => make(new Random(seed)));
  fc.assert(fc.property(cases, check), { seed: 1, numRuns: runs * RUNS });
}

export interface Shape {
  members?: number;
  seats?: number;
  /** Hard rules, held seats, and turns for several people. */
  rules?: boolean;
  maxLoad?: boolean;
  /** Ranges, and sometimes `listsFirst` and `cannotOn`. */
  ranges?: boolean;
  apart?: boolean;
}

export function randomWeek(random: Random, shape: Shape = {}): WeekProblem {
  const { members = 4, seats = 6, rules = true, maxLoad = false, ranges = false, apart = false } = shape;
  const some = <Item>(items: Item[], chance: number) => items.filter(() => random.chance(chance));
  const names = Array.from({ length: random.between(Math.ceil(members / 2), members) }, (_, at) => `m${at}`);
  const chores: WeekChore[] = [];
  for (let left = random.between(Math.ceil(seats / 2), seats); left > 0; ) {
    const days = some(DAYS, 0.4).slice(0, left);
    const people = rules && Math.max(1, days.length) * 2 <= left && random.chance(0.3) ? 2 : 1;
    const chore: WeekChore = { id: `c${chores.length}`, days, people, effort: random.between(1, 3) };
    if (random.chance(0.6)) chore.group = random.pick(['g', 'h']);
    if (rules && random.chance(0.1)) chore.only = some(names, 0.5);
    if (rules && days[0] && random.chance(0.15)) chore.peopleOn = { [days[0]]: random.between(0, 2) };
    if (apart && random.chance(0.85)) chore.apart = random.pick(['desk', 'desk', 'desk', 'door']);
    chores.push(chore);
    left -= Math.max(1, days.length) * people;
  }

  const ids = chores.map((chore) => chore.id);
  const team = names.map((id) => {
    const member: WeekMember = { id, weight: random.pick(WEIGHTS), accepts: some(ids, random.next()) };
    if (random.chance(0.4)) member.share = random.pick(WEIGHTS);
    if (random.chance(0.6)) member.cap = random.between(0, 3);
    member.groupCaps = Object.fromEntries(some(['g', 'h'], 0.3).map((group) => [group, random.between(0, 2)]));
    member.recent = Object.fromEntries(some(ids, 0.4).map((chore) => [chore, random.between(0, 4)]));
    if (rules) Object.assign(member, { cannot: some(ids, 0.2), away: some(DAYS, 0.15), held: [] });
    if (maxLoad && random.chance(0.8)) member.maxLoad = random.between(0, Math.ceil(seats / members) + 1);
    if (ranges && random.chance(0.85)) {
      const least = random.between(0, Math.ceil(seats / members) + 1);
      member.range = [least, least + random.pick([0, 1, 1, 2])];
    }
    if (ranges) member.cannotOn = Object.fromEntries(some(ids, 0.2).map((chore) => [chore, some(DAYS, 0.5)]));
    return member;
  });
  if (rules && random.chance(0.4)) {
    for (const { chore, day, people } of some(turns({ chores, members: team }), 0.3)) {
      for (const member of random.sample(team, random.between(0, people))) member.held!.push({ chore: chore.id, day });
    }
  }
  return { chores, members: team, listsFirst: ranges && random.chance(0.6) };
}

export function turns(problem: WeekProblem) {
  return problem.chores.flatMap((chore) =>
    (chore.days?.length ? chore.days : [null]).map((day) => ({
      chore,
      day,
      people: (day === null ? undefined : chore.peopleOn?.[day]) ?? chore.people ?? 1,
    })),
  );
}

export const CRITERIA: Record<string, Partial<WeekProblem>> = {
  leximin: {},
  even: { mode: 'even' },
  'malfare 1': { malfare: 1 },
  'malfare 2': { malfare: 2 },
  'malfare 5': { malfare: 5 },
};
