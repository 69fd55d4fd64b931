// Situations that other rota tools got wrong: who gets what, and who gets the points.
import { expect, it } from 'vitest';
import { addDays } from '../../src/rota/calendar/dates.js';
import { loads, storedBalances, storedSeats } from '../support/stored.js';
import { createWorld } from '../support/world.js';

const friday = (week: number) => `${addDays('2026-12-25', 7 * week)} 15:00`;
const monday = (week: number) => addDays('2026-12-28', 7 * week);

it('Five daily chores, two people, one chore that only A can do', async () => {
  const world = await createWorld({ people: ['Ann', 'Bob'] });
  await world.setUp(['Cook', 'Dishes', 'Floor', 'Plants', 'Post'].map((name) => `${name} daily`));
  await world.submit(world.people.Bob, 'prefs', { "Chores I can't": ['Cook'] });
  await world.tick(friday(0));
  await world.tick(friday(1));

  const seats = storedSeats(world);
  expect(loads(seats.filter(({ name }) => name === 'Cook'))).toEqual({ Ann: 14 });
  expect(loads(seats)).toEqual({ Ann: 35, Bob: 35 });
});

it('Everyone is tied', async () => {
  const world = await createWorld({ people: ['Ann', 'Bob', 'Cy', 'Di'] });
  await world.setUp(['Bins weekly']);
  // With no history, each of these weeks is an exact tie.
  const firsts = new Set();
  for (let week = 0; week < 16; week++) {
    firsts.add((await world.say(world.people.Ann, `preview ${monday(week)}`)).match(/@\w+/)[0]);
  }
  expect(firsts.size).toBe(4);

  for (let week = 0; week < 8; week++) await world.tick(friday(week));
  expect(loads(storedSeats(world))).toEqual({ Ann: 2, Bob: 2, Cy: 2, Di: 2 });
});

it('Someone joins in month five, or returns from twelve weeks away', async () => {
  const world = await createWorld();
  await world.setUp(['Dishes every weekday', 'Bins on Mon, Wed and Fri']);
  await world.say(world.people.Cy, `away ${monday(6)} to ${addDays(monday(18), -1)}`);
  for (let week = 0; week < 18; week++) await world.tick(friday(week));
  await world.sandbox.join(world.channel, world.sandbox.addUser({ name: 'Di' }));
  const { Cy, Di } = storedBalances(world);
  await world.tick(friday(18));

  expect([Math.round(Math.abs(Cy)), Di]).toEqual([0, 0]);
  expect(loads(storedSeats(world, monday(17))).Cy).toBeUndefined();
  expect(loads(storedSeats(world, monday(18)))).toEqual({ Ann: 2, Bob: 2, Cy: 2, Di: 2 });
});

it('Done is pressed five times, then undone once', async () => {
  const world = await createWorld();
  await world.setUpAndPost(['Bins weekly'], { Done: ['A chore counts only'] });
  const holder = world.people[storedSeats(world)[0].holder];
  await world.tick('2027-01-04 08:00');
  const before = storedBalances(world);
  await world.say(holder, 'mine last');
  const list = holder.reply();

  const done = await holder.click(list, 'Done');
  for (let again = 0; again < 4; again++) expect((await holder.click(list, 'Done')).text).toMatch(/already done/);
  expect(storedBalances(world)).not.toEqual(before);
  await holder.click(done, 'Undo');

  expect(storedSeats(world, monday(0))).toMatchObject([{ status: 'open', doer: null }]);
  expect(storedBalances(world)).toEqual(before);
});

it('A covers for C', async () => {
  const world = await createWorld();
  const { Ann, Cy } = world.people;
  await world.setUpAndPost(['Bins weekly @Cy']);
  await world.say(Cy, 'cover');
  await Ann.click(world.sandbox.messages(world.channel).at(-1), 'Take');

  expect(storedBalances(world)).toEqual({ Ann: 0.667, Bob: -0.333, Cy: -0.333 });
  expect(world.posts()[0].pings).toEqual([Ann.id]);
});

it('A weekly chore is missed three times', async () => {
  const world = await createWorld();
  await world.setUp(['Bins weekly'], { Done: ['A chore counts only'] });
  for (let week = 0; week < 5; week++) await world.tick(friday(week));

  expect(await world.say(world.people.Ann, 'week last')).toMatch(/missed/);
  expect(storedSeats(world, monday(3))).toHaveLength(1);
  expect(storedSeats(world, monday(4))).toHaveLength(1);
});

it('A seasonal chore is paused, or a chore is renamed or removed', async () => {
  const world = await createWorld();
  const { Ann } = world.people;
  await world.setUpAndPost(['Lawn weekly', 'Bins weekly', 'Fridge weekly']);
  await world.tick('2027-01-04 10:00');
  const history = storedSeats(world, monday(0));

  await world.submit(Ann, 'edit Lawn', { Paused: ['Leave it out'] });
  await world.submit(Ann, 'edit Bins', { Name: 'Recycling' });
  await world.say(Ann, 'remove Fridge');
  await Ann.click(Ann.reply(), 'Remove');
  await world.tick(friday(2));

  expect(storedSeats(world, monday(0))).toEqual(history);
  expect(await world.say(Ann, 'week last')).toMatch(/Bins.*Fridge.*Lawn/s);
  expect(storedSeats(world, monday(2)).map(({ name }) => name)).toEqual(['Recycling']);
});
