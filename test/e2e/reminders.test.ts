import { expect, it } from 'vitest';
import { addDays } from '../../src/rota/calendar/dates.js';
import { storedBalances, storedSeats } from '../support/stored.js';
import { createWorld } from '../support/world.js';

/** How many DMs a person gets on each day of the first week, with the timer firing before, at and after 09:00. */
async function dmsByDay(world, person) {
  const counts = [];
  for (let day = 0; day < 7; day++) {
    const before = person.dms().length;
    for (const time of ['08:59', '09:00', '20:00']) await world.tick(`${addDays('2026-12-28', day)} ${time}`);
    counts.push(person.dms().length - before);
  }
  return counts;
}

async function secondRota(world, chore, answers = {}) {
  const { Ann } = world.people;
  const lab = world.sandbox.addChannel({ name: 'lab', members: [Ann.id] });
  await Ann.command(lab, '/chores setup');
  await Ann.submit(answers);
  await Ann.close();
  await Ann.command(lab, `/chores add ${chore}`);
}

it('comes once on each day with something due, and once a week for an any-day chore', async () => {
  const world = await createWorld();
  const { Ann, Bob } = world.people;
  await world.setUp(['Dishes on Thu and Sat @Ann', 'Floor every Thursday @Ann', 'Bins weekly @Ann']);
  await world.submit(Ann, 'prefs', { 'Days I am never in': ['Monday'] });
  await world.tick('2026-12-25 15:00');

  expect(await dmsByDay(world, Ann)).toEqual([0, 1, 0, 1, 0, 1, 0]);
  expect(Ann.dms().map(({ text }) => text.match(/Bins|Dishes|Floor/g))).toEqual([
    ['Bins'],
    ['Dishes', 'Floor'],
    ['Dishes'],
  ]);
  expect(
    Ann.dms()[0]
      .buttons.map(({ label }) => label)
      .join(),
  ).toMatch(/Done.*Can.t do this.*Stop reminders/);
  expect(Bob.dms()).toEqual([]);
});

it("keeps to each person's own clock", async () => {
  const world = await createWorld();
  await world.sandbox.changeUser(world.people.Bob.id, { tz: 'Asia/Tokyo' });
  await world.sandbox.changeUser(world.people.Cy.id, { tz: 'America/New_York' });
  await world.setUpAndPost(['Ann', 'Bob', 'Cy'].map((name) => `${name}s desk every Monday @${name}`));

  const counts = [];
  for (const time of ['27 23:59', '28 00:00', '28 09:00', '28 13:59', '28 14:00']) {
    await world.tick(`2026-12-${time}`);
    counts.push(world.everyone.map((person) => person.dms().length).join(''));
  }
  expect(counts).toEqual(['000', '010', '110', '110', '111']);
});

it('is one a day across rotas, at the time of the first that has something due', async () => {
  const world = await createWorld({ people: ['Ann'] });
  const { Ann } = world.people;
  await world.setUp(['Dishes every Monday']);
  await secondRota(world, 'Pipettes on Mon and Tue', { 'Reminder time': '18:00' });
  await world.tick('2026-12-25 15:00');

  const counts = [];
  for (const time of ['28 09:00', '28 18:00', '29 09:00', '29 18:00']) {
    await world.tick(`2026-12-${time}`);
    counts.push(Ann.dms().length);
  }
  expect(counts).toEqual([1, 1, 1, 2]);
  expect(Ann.dms()[0].text).toMatch(/Dishes.*Pipettes/s);
});

it('marks a seat from its Done button, skips what is done, and stops when told to', async () => {
  const world = await createWorld({ people: ['Ann'] });
  const { Ann } = world.people;
  await world.setUpAndPost(['Dishes daily']);
  await world.tick('2026-12-28 09:00');
  await Ann.click(Ann.dms()[0], 'Done');
  expect(storedSeats(world)[0].status).toBe('done');
  await world.onSeat(Ann, storedSeats(world)[1], 'Done');
  await world.tick('2026-12-29 09:00');
  await Ann.click(Ann.dms()[0], 'Stop reminders');
  await world.tick('2026-12-30 09:00');

  expect(Ann.dms()).toHaveLength(1);
});

it('makes a last call where Done is required, and what is still open at the end earns nothing', async () => {
  const world = await createWorld({ people: ['Ann', 'Bob'] });
  const { Ann } = world.people;
  const workingDays = ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday'];
  const answers = { Done: ['A chore counts only'], 'Working days': workingDays };
  await world.setUpAndPost(['Dishes every Tuesday @Ann', 'Bins weekly @Ann'], answers);
  await world.say(Ann, 'pause');

  expect(await dmsByDay(world, Ann)).toEqual([1, 1, 0, 0, 1, 0, 0]);
  expect(Ann.dms()[2].text).toMatch(/Last call.*Dishes.*Bins/is);
  await Ann.click(Ann.dms()[2], 'Done', 'Dishes');
  await world.tick('2027-01-04 00:00');
  expect(await world.say(Ann, 'week last')).toMatch(/Bins.*missed/s);
  expect(storedBalances(world).Ann).toBe(0.5);
});
