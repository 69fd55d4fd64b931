import { describe, expect, it } from 'vitest';
import { planWeek } from '../../../src/rota/planning/plan-week.js';
import { sum } from '../../allocator/brute-force.js';
import { forAll } from '../../allocator/small-weeks.js';
import type { Random } from '../../bench/random.js';
import { chores, holders, loadOf, people, WORKDAYS, week } from './weeks.js';

const balanced = (...balances: number[]) => balances.map((balance, n) => ({ id: `m${n}`, history: { balance } }));
const targets = (snapshot, key) => planWeek(snapshot).targets.map((target) => target[key]);

describe('targets', () => {
  it('measures a balance against those who are in, and a range in seats of mean effort', () => {
    const snapshot = week(chores(6, { effort: 2 }), [...balanced(3, 0, 0), { id: 'away', presence: 0 }]);
    expect(targets(snapshot, 'due')).toEqual([2, 5, 5]);
    expect(targets(snapshot, 'range').join(' ')).toBe('1,1 2,3 2,3');
  });

  it('catches up gradually, and keeps a least share', () => {
    const snapshot = week(chores(4), balanced(-8, 8));
    expect(targets(snapshot, 'due')).toEqual([4, -6]);
    expect(targets(snapshot, 'share')).toEqual([5, 0.5]);
  });

  it('widens a range by the leeway, and has none without a limit or in even mode', () => {
    const rangeWith = (rules) => targets(week(chores(5), people(2), rules), 'range')[0];
    expect([{}, { leeway: 2 }, { leeway: 'none' }, { mode: 'even' }].map(rangeWith)).toEqual([
      [2, 3],
      [1, 4],
      undefined,
      undefined,
    ]);
  });

  it('does not round up to far more than a fair week', () => {
    expect(targets(week(chores(4), balanced(-0.8, 0.4, 0.4)), 'range').join(' ')).toBe('2,2 0,1 0,1');
  });

  it('does not round down for someone far behind a team whose leaders are away', () => {
    const away = ['x', 'y'].map((id) => ({ id, presence: 0, history: { balance: 0.75 } }));
    expect(targets(week(chores(5), [...balanced(-0.9, -0.6), ...away]), 'range').join(' ')).toBe('3,3 2,3');
  });

  it('gives what nobody wants to whoever has had least of it', () => {
    const members = [1, -1, 0].map((unwantedBalance, n) => ({
      id: `m${n}`,
      accepts: ['c0', 'c1'],
      history: { unwantedBalance },
    }));
    expect(holders(planWeek(week(chores(3), members)), 'c2')).toEqual(['m1']);
  });
});

describe('lists and caps', () => {
  const keenAndNot = [
    { id: 'keen', accepts: chores(4).map(({ id }) => id), cap: 9 },
    { id: 'not', accepts: [] },
  ];

  it.each([
    [1, 2],
    [2, 3],
    ['none', 4],
  ])('with leeway %s, a lone volunteer has %i of four', (leeway, load) => {
    expect(loadOf(planWeek(week(chores(4), keenAndNot, { leeway })), 'keen')).toBe(load);
  });

  it('gives someone over their cap a chore from their own list', () => {
    const members = ['c0', 'c1'].map((id) => ({ id, accepts: [id], cap: 0, history: { recent: { [id]: 30 } } }));
    const { seats } = planWeek(week(chores(2), members));
    expect(seats.map(({ holder, unwanted }) => `${holder} ${unwanted}`)).toEqual(['c0 true', 'c1 true']);
  });
});

describe('a rest', () => {
  const tired = { id: 'tired', accepts: [], history: { balance: -1, running: ['c0'] } };

  it('spares someone a third week of a chore that is off their list', () => {
    const plan = planWeek(week(chores(1), [tired, ...people(2)]));
    expect(plan.rested).toEqual([{ id: 'tired', chore: 'c0' }]);
    expect(holders(plan)).not.toContain('tired');
  });

  it.each([
    ['it is on their list', [{ ...tired, accepts: ['c0'] }, ...people(2)]],
    ['there are few people', [tired, ...people(1, { accepts: [] })]],
    ['the seat would stay open', [tired, ...people(2, { cannot: ['c0'] })]],
  ])('is not given if %s', (_, members) => {
    const plan = planWeek(week(chores(1), members));
    expect([plan.rested, holders(plan)]).toEqual([[], ['tired']]);
  });
});

describe('when much of the team is away', () => {
  const team = (present: number, rest = {}) =>
    people(6, rest).map((each, n) => ({ ...each, presence: n < present ? 1 : 0 }));

  it('sets no limit at exactly half', () => {
    expect(holders(planWeek(week(chores(6), team(3))))).not.toContain(null);
  });

  it('gives nobody over twice their usual share, and says that the rest is open for that reason', () => {
    const plan = planWeek(week(chores(6), team(2)));
    expect([loadOf(plan, 'm0'), loadOf(plan, 'm1'), plan.isShortHanded]).toEqual([2, 2, true]);
  });

  it('does not blame the limit for what nobody could do', () => {
    const plan = planWeek(week(chores(2), team(2, { cannot: ['c1'] })));
    expect([holders(plan, 'c1'), plan.isShortHanded]).toEqual([[null], false]);
  });

  it('leaves everything open when nobody is in', () => {
    expect(holders(planWeek(week(chores(2), team(0))))).toEqual([null, null]);
  });
});

it('plans a week with no chores', () => {
  expect(planWeek(week([], people(2))).seats).toEqual([]);
});

it('settles an exact tie by a lot that each week draws anew', () => {
  const winners = Array.from(
    { length: 20 },
    (_, n) => holders(planWeek(week(chores(1), people(3), { week: `${n}` })))[0],
  );
  expect(new Set(winners).size).toBe(3);
});

it('claims the best plan only where efforts are equal', () => {
  const proofWith = (effort) => planWeek(week([{ id: 'a' }, { id: 'b', effort }], people(2))).proof;
  expect([1, 2].map(proofWith)).toEqual(['best', 'no-better-swap']);
});

function randomRules(random: Random) {
  const some = <Item>(items: Item[], chance: number) => items.filter(() => random.chance(chance));
  const names = people(random.between(2, 5)).map(({ id }) => id);
  const list = chores(random.between(1, 4)).map(({ id }) => ({
    id,
    days: some(WORKDAYS, 0.4),
    people: random.pick([1, 1, 2]),
    effort: random.pick([0, 1, 1, 2.5]),
    only: random.chance(0.15) ? some(names, 0.6) : undefined,
    apart: random.chance(0.4) ? 'desk' : undefined,
    ...random.pick([{}, {}, { stayWeeks: 2 }, { owner: random.pick(names) }]),
  }));
  const ids = list.map(({ id }) => id);
  const members = names.map((id) => ({
    id,
    presence: random.pick([1, 1, 1, 0.6, 0]),
    accepts: some(ids, 0.5),
    cannot: some(ids, 0.15),
    away: some(WORKDAYS, 0.15),
    notIn: some(WORKDAYS, 0.1),
    cannotOn: Object.fromEntries(ids.map((chore) => [chore, some(WORKDAYS, 0.1)])),
    maxLoad: random.chance(0.3) ? random.between(0, 4) : undefined,
    history: { balance: random.between(-6, 6) / 2, running: some(ids, 0.3) },
  }));
  const stays = some(list, 0.5)
    .filter((chore) => 'stayWeeks' in chore)
    .map(({ id }) => ({ chore: id, holder: random.pick(names), week: 2 }));
  return week(list, members, { stays, mode: random.pick(['willing', 'even']), leeway: random.pick([1, 2, 'none']) });
}

it('breaks no hard rule, and leaves no seat open that someone could simply take', () => {
  forAll(200, randomRules, (snapshot) => {
    const plan = planWeek(snapshot);
    const choreOf = (seat) => snapshot.chores.find(({ id }) => id === seat.chore)!;
    const mayHold = (member, seat) => {
      const others = plan.seats.filter((other) => other !== seat && other.holder === member.id);
      const { id, only, apart } = choreOf(seat);
      const isRival = (other) => other.chore === id || (apart && choreOf(other).apart === apart);
      return (
        member.presence > 0 &&
        (only?.includes(member.id) ?? true) &&
        !member.cannot.includes(id) &&
        ![...member.away, ...member.notIn, ...member.cannotOn[id]].includes(seat.day) &&
        !others.some((other) => other.day === seat.day && isRival(other)) &&
        others.length < (member.maxLoad ?? Infinity)
      );
    };
    for (const seat of plan.seats) {
      const able = snapshot.members.filter((member) => mayHold(member, seat)).map(({ id }) => id);
      const isOwnersAlone = choreOf(seat).owner !== undefined && seat.slot > 0;
      if (seat.holder !== null) expect(able).toContain(seat.holder);
      else if (!plan.isShortHanded && !isOwnersAlone) expect(able).toEqual([]);
    }
    expect(sum(snapshot.members.map(({ id }) => loadOf(plan, id))) + loadOf(plan, null)).toBe(snapshot.open.length);
    expect(planWeek(snapshot)).toEqual(plan);
  });
});
