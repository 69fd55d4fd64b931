import { expect, it } from 'vitest';
import { compare } from '../../../src/rota/simulation/compare.js';
import { forAll } from '../../allocator/small-weeks.js';
import { KINDS, madeUpTeam } from '../../bench/made-up-teams.js';
import { Random } from '../../bench/random.js';
import { chores, EVERY_DAY, people, WORKDAYS } from '../planning/weeks.js';
import { seatsOf, team, weeksOf } from './teams.js';

function answersAndSilence(random: Random) {
  const list = chores(random.between(1, 5)).map((chore) => ({ ...chore, days: random.pick([[], [], ['mon', 'thu']]) }));
  const silent = people(random.between(2, 6)).map((member) => ({ ...member, weight: random.pick([1, 1, 0.5]) }));
  const answering = silent.map((member) => {
    const keenness = random.pick([0, 0.5, 1]);
    const accepts = list.filter(() => random.chance(keenness)).map(({ id }) => id);
    return { ...member, accepts, cap: random.pick([undefined, 0, 1, 9]) };
  });
  return [team(list, silent), team(list, answering)];
}

it('lets no list or cap change anyone’s year by more than three chores', () => {
  forAll(12, answersAndSilence, ([silent, answering]) => {
    const [before, after] = [weeksOf(silent, 52).flat(), weeksOf(answering, 52).flat()];
    for (const { id } of silent.members) {
      expect(Math.abs(seatsOf(after, id).length - seatsOf(before, id).length)).toBeLessThanOrEqual(3);
    }
  });
});

it.each(['Support duty', 'Shared house'])('keeps everyone in a %s within 1.3 largest chores', async (kind) => {
  const madeUp = madeUpTeam(new Random(7), KINDS[kind]);
  const { fair } = await compare(madeUp, 52);
  expect(fair.furthest / Math.max(...madeUp.chores.map(({ effort }) => effort))).toBeLessThanOrEqual(1.3);
});

it.each([
  [2, chores(2, { days: EVERY_DAY })],
  [3, chores(1, { days: WORKDAYS })],
  [
    2,
    [
      { id: 'c0', days: EVERY_DAY, effort: 0 },
      { id: 'c1', days: EVERY_DAY, effort: 2 },
    ],
  ],
])('shares daily chores day by day among %i people, and each weekday goes round (%#)', (count, list) => {
  const seats = weeksOf(team(list, people(count)), 18).flat();
  for (const { id, days } of list) {
    const turns = seats.filter(({ chore }) => chore === id);
    const running = turns.filter(({ member }, at) => member === turns[at - 1]?.member);
    expect(running.length / turns.length).toBeLessThanOrEqual(0.02);
    for (const day of days) {
      const counts = people(count).map((each) => seatsOf(turns, each.id).filter((seat) => seat.day === day).length);
      expect(Math.max(...counts) - Math.min(...counts)).toBeLessThanOrEqual(3);
    }
  }
});

it('sends a weekly chore of no effort round', () => {
  const seats = weeksOf(team([{ id: 'quiz', effort: 0 }, { id: 'bins' }], people(4)), 8).flat();
  const quizzes = seats.filter(({ chore }) => chore === 'quiz');
  expect(people(4).map(({ id }) => seatsOf(quizzes, id).length)).toEqual([2, 2, 2, 2]);
});

it('sends a stay of four weeks round, past a week’s absence', () => {
  const members = people(3).map((member, n) => ({ ...member, awayWeeks: [2 + 4 * n] }));
  const weeks = weeksOf(team([{ id: 'support', days: WORKDAYS, stay: 4 }], members), 12);
  for (const week of weeks) expect(new Set(week.map(({ member }) => member)).size).toBe(1);
  for (const start of [0, 4, 8]) expect(weeks[start + 3][0].member).toBe(weeks[start][0].member);
  expect(new Set([0, 4, 8].map((start) => weeks[start][0].member)).size).toBe(3);
});
