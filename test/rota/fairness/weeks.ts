import fc from 'fast-check';

export const member = (id, rest = {}) => ({ id, weight: 1, presence: 1, balance: 0, ...rest });
export const week = (chores, members, rest = {}) => ({ mode: 'willing', credit: 0.9, chores, members, ...rest });
export const chores = (count) => Array.from({ length: count }, (_, n) => ({ id: `c${n}` }));
export const loads = ({ plan }) => Object.fromEntries(plan.members.map(({ id, load }) => [id, load]));

const DAYS = ['mon', 'tue', 'wed'];
const CHORES = ['c0', 'c1', 'c2', 'c3'];
const MEMBERS = ['m0', 'm1', 'm2', 'm3'];
const sometimes = (arbitrary) => fc.oneof({ weight: 3, arbitrary: fc.constant(undefined) }, arbitrary);

const anyChore = fc.record({
  group: fc.constantFrom(undefined, 'kitchen', 'yard'),
  people: fc.constantFrom(1, 1, 2),
  days: fc.option(fc.subarray(DAYS, { minLength: 1 }), { nil: undefined, freq: 2 }),
  effort: fc.constantFrom(1, 1, 0.5, 3),
  only: sometimes(fc.subarray(MEMBERS, { minLength: 1 })),
});

const anyMember = fc.record({
  weight: fc.constantFrom(1, 1, 0.5, 2),
  presence: fc.constantFrom(1, 1, 1, 0.4, 0),
  balance: fc.oneof(fc.constant(0), fc.integer({ min: -6000, max: 6000 })),
  accepts: fc.option(fc.subarray(CHORES), { nil: undefined }),
  cap: sometimes(fc.nat(3)),
  groupCaps: sometimes(fc.record({ kitchen: fc.nat(1) })),
  cannot: sometimes(fc.subarray(CHORES, { maxLength: 2 })),
  away: sometimes(fc.subarray(DAYS, { maxLength: 2 })),
  recent: sometimes(fc.record({ c0: fc.nat(8), c1: fc.nat(8) })),
});

export const RULES = {
  leximin: {},
  even: { mode: 'even', credit: 1 },
  malfare: { malfare: 2 },
};

/** Small weeks with ties, hard rules, absences and sometimes a held seat. */
export const anyWeek = (rule) =>
  fc
    .tuple(
      fc.array(anyChore, { minLength: 1, maxLength: CHORES.length }),
      fc.array(anyMember, { minLength: 2, maxLength: MEMBERS.length }),
      fc.boolean(),
    )
    .map(([someChores, someMembers, holds]) => {
      const members = someMembers.map((rest, n) => ({ id: MEMBERS[n], ...rest }));
      if (holds) members[0].held = [{ chore: 'c0', day: someChores[0].days?.[0] ?? null }];
      const named = someChores.map((rest, n) => ({ id: CHORES[n], ...rest }));
      return JSON.parse(JSON.stringify(week(named, members, { week: '2027-01-04', ...rule })));
    });

/** The cost as the model defines it, written apart from the product's own. */
export function costOf(problem, who, seats) {
  const byGroup = new Map();
  for (const { chore } of seats.filter((seat) => who.accepts.includes(seat.chore))) {
    const { group } = problem.chores.find(({ id }) => id === chore);
    byGroup.set(group, (byGroup.get(group) ?? 0) + 1);
  }
  const free = [...byGroup].reduce(
    (total, [group, count]) => total + Math.min(count, who.groupCaps[group] ?? count),
    0,
  );
  return seats.length - Math.min(free, who.cap ?? free);
}

export const sameTurn = (a, b) => a.chore === b.chore && a.day === b.day;

export function isAble(problem, who, seats, turn) {
  const { only } = problem.chores.find(({ id }) => id === turn.chore);
  return (
    !who.cannot.includes(turn.chore) &&
    !who.away.includes(turn.day) &&
    (only?.includes(who.id) ?? true) &&
    seats.length < (who.maxLoad ?? Infinity) &&
    !seats.some((seat) => sameTurn(seat, turn))
  );
}
