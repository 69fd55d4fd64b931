import { expect, it } from 'vitest';
import { addDays } from '../../src/rota/calendar/dates.js';
import { attendanceOf, weeks } from '../../src/store/weeks.js';
import { storedBalances, storedSeats } from '../support/stored.js';
import { createWorld } from '../support/world.js';

const HAPPY = 'Chores I am happy to do';

it('keeps everyone within 1.3 of the largest chore for 26 weeks, counted from the posts', async () => {
  const EFFORT = { Dishes: 1, Bins: 1, Plants: 0.5, Fridge: 2, Bathroom: 3 };
  const WEIGHT = { Ann: 1, Bob: 1, Cy: 1, Di: 0.5, Ed: 1 };
  const world = await createWorld({ people: Object.keys(WEIGHT) });
  const { Ann, Bob, Cy, Di } = world.people;
  await world.setUp([
    'Dishes every weekday',
    'Bins on Mon and Thu',
    'Plants weekly',
    'Fridge every Friday',
    'Bathroom weekly',
  ]);
  for (const chore of ['Plants', 'Fridge', 'Bathroom'])
    await world.submit(Ann, `edit ${chore}`, { Effort: EFFORT[chore] });
  await world.say(Ann, 'weight @Di 0.5');
  await world.submit(Ann, 'prefs', { [HAPPY]: Object.keys(EFFORT), 'Weekly cap': 9 });
  await world.submit(Bob, 'prefs', { [HAPPY]: ['Dishes'], 'Weekly cap': 1 });
  await world.submit(Cy, 'prefs', { [HAPPY]: [], 'Any other chore': "I'd rather not" });
  await world.submit(Di, 'prefs', { [HAPPY]: ['Plants', 'Bins'] });

  const ahead = Object.fromEntries(Object.keys(WEIGHT).map((name) => [name, 0]));
  for (let week = 0; week < 26; week++) {
    await world.tick(`${addDays('2026-12-25', 7 * week)} 15:00`);
    const seats = [...world.posts()[week].text.matchAll(/^(\w+): @(\w+)$/gm)];
    expect(seats).toHaveLength(10);
    for (const [, chore, name] of seats) ahead[name] += EFFORT[chore];
    for (const name in WEIGHT) {
      ahead[name] -= (12.5 * WEIGHT[name]) / 4.5;
      expect(Math.abs(ahead[name]), `${name} in week ${week + 1}`).toBeLessThanOrEqual(1.3 * EFFORT.Bathroom);
    }
  }
  expect(
    storedSeats(world)
      .filter(({ holder }) => holder === 'Cy')
      .every(({ unwanted }) => unwanted),
  ).toBe(true);
});

it('charges a Friday joiner from Friday, however often the week is planned again', async () => {
  const world = await createWorld();
  const { sandbox, people, db } = world;
  await world.setUpAndPost(['Dishes daily']);
  await world.tick('2027-01-01 10:00');
  await sandbox.join(world.channel, sandbox.addUser({ name: 'Di' }));
  for (const day of ['2027-01-01', '2027-01-01', '2027-01-02']) {
    await world.tick(`${day} 11:00`);
    await world.press(people.Ann, 'plan-again', { week: 1, revision: weeks.get(db, 1).revision });
    expect(attendanceOf(db, weeks.get(db, 1)).map(({ presence }) => presence)).toEqual([1, 1, 1, 3 / 7]);
  }
});

it('keeps the balances of finished weeks, and still counts a correction to an old one', async () => {
  const world = await createWorld({ people: ['Ann', 'Bob'] });
  const { db, people } = world;
  await world.setUpAndPost(['Bins every Monday @Bob']);
  for (let week = 0; week < 4; week++) await world.tick(7 * 24 * 60);
  const kept = () => db.prepare('SELECT count(*) FROM week_balances WHERE "end" < saved_on').pluck().get();
  expect([kept(), storedBalances(world).Bob]).toEqual([3, 2.5]);

  await world.onSeat(people.Ann, storedSeats(world)[1], 'Missed');
  expect([kept(), storedBalances(world).Bob]).toEqual([1, 2]);
  await world.tick();
  expect([kept(), storedBalances(world).Bob]).toEqual([3, 2]);
});

it('stores only the moves of a repair', async () => {
  const world = await createWorld();
  await world.setUpAndPost(['Dishes daily']);
  const [{ id, holder, holderId }] = storedSeats(world);
  await world.say(world.people[holder], 'away 28 Dec');
  const repair = world.db.prepare("SELECT record FROM plans WHERE kind = 'repair'").pluck().get();
  expect(JSON.parse(repair)).toEqual({
    version: 2,
    moves: [{ seat: id, from: holderId, to: storedSeats(world)[0].holderId }],
  });
});
