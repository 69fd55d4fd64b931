import { expect, test } from 'vitest';
import { storedSeats } from '../support/stored.js';
import { createWorld } from '../support/world.js';

const WEEKDAYS_ONLY = { 'Working days': ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday'] };

test.each([
  [['Dishes daily', 'Plants weekly']],
  [['Dishes daily', 'Floor daily']],
  [['Dishes every weekday', 'Floor every weekday', 'Bins weekly']],
])('with %j, whoever goes away, their chores are spread evenly over the rest', async (chores) => {
  for (const leaver of ['Ann', 'Bob', 'Cy', 'Di']) {
    const world = await createWorld({ people: ['Ann', 'Bob', 'Cy', 'Di'] });
    await world.setUp(chores);
    await world.tick('2026-12-25 15:00');
    await world.say(world.people[leaver], 'away next week');
    const rest = Object.keys(world.people).filter((name) => name !== leaver);
    const loads = rest.map((name) => storedSeats(world).filter(({ holder }) => holder === name).length);
    expect(Math.max(...loads) - Math.min(...loads)).toBeLessThanOrEqual(1);
    expect(loads.reduce((a, b) => a + b)).toBe(storedSeats(world).length);
  }
});

test("closing a week's last day leaves the any-day chores that there was time for", async () => {
  const world = await createWorld();
  await world.setUp(['Bins weekly', 'Fridge every Friday'], WEEKDAYS_ONLY);
  await world.tick('2026-12-25 15:00');
  await world.tick('2027-01-01 08:00');
  await world.say(world.people.Ann, 'closed today');
  expect(world.posts()[0].text).toMatch(/\nAny day\nBins: @\w+\nOver to you/);
  expect(world.posts()[0].text).not.toContain('Fridge');
});

test("a new rota's first chore shows dates from its first plan", async () => {
  const world = await createWorld();
  await world.setUp();
  expect(await world.say(world.people.Ann, 'add Bins daily')).toContain('Next: Mon 28 Dec, Tue 29 Dec, Wed 30 Dec');
});

test('planning again during a pause keeps the days that were posted', async () => {
  const world = await createWorld();
  const { Ann } = world.people;
  await world.setUp(['Dishes daily']);
  await world.tick('2026-12-28 08:00');
  expect(await world.say(Ann, 'pause for 4 days')).toContain('start again on Fri 1 Jan');
  await Ann.click(await Ann.command(world.channel, '/chores run'), 'Plan it again');
  expect(world.posts()[0].text.match(/Dishes/g)).toHaveLength(7);
});

test("at an office's weekend, run means the coming week", async () => {
  const world = await createWorld({ at: '2026-12-26 10:00' });
  await world.setUp(['Dishes daily'], WEEKDAYS_ONLY);
  expect(await world.say(world.people.Ann, 'run')).toContain('Mon 28 Dec to Sun 3 Jan');
});

test('commands take a day as people say it', async () => {
  const world = await createWorld({ people: ['Ann'] });
  const { Ann } = world.people;
  await world.setUp(['Dishes daily', '"Casual Friday" every Monday']);
  await world.tick('2026-12-30 08:00');
  await world.say(Ann, 'run next');
  await world.tick('2027-01-06 08:00');
  const answers = {
    'done dishes yesterday': /Dishes, Tue 5 Jan\nAnn · ✓ done/,
    'done dishes on Monday': /Dishes, Mon 4 Jan\nAnn · ✓ done/,
    'done casual friday': /Casual Friday, Mon 4 Jan\nAnn · ✓ done/,
    'cover tomorrow': /Dishes, Thu 7 Jan\nAnn · asking for cover/,
    'cover dishes fri': /Dishes, Fri 8 Jan\nAnn · asking for cover/,
    'week today': /Jan\nWed 6 Jan\nDishes: Ann$/,
    'week 31 Dec': /Jan\nThu 31 Dec\nDishes: Ann$/,
    'why 28 Dec': /^You had 5 chores in the week of Mon 28 Dec/,
    'why me?': /^You have 8 chores this week/,
    'why dishes': /^You have Dishes this week/,
    'undo dishes monday': /Dishes: Ann · ✓ done$/,
    'back tomorrow': /^You are away Wed 6 Jan\./,
  };
  for (const [command, answer] of Object.entries(answers))
    expect.soft(await world.say(Ann, command), command).toMatch(answer);
});
