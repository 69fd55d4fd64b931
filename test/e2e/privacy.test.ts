import { expect, it } from 'vitest';
import { storedBalances, storedSeats } from '../support/stored.js';
import { createWorld } from '../support/world.js';

const QUESTIONS = [
  ...[
    'why @Cy',
    'why @Cy next',
    'details @Cy',
    'details @Cy next',
    'stats',
    'stats 4',
    'week',
    'week @Cy next',
    'list',
  ],
  ...['help', 'prefs @Cy', 'away @Cy', 'back @Cy', 'swap @Cy', 'done @Cy', 'cover @Cy', 'forget @Cy'],
];

/** All that Bob can see of two weeks in which every chore has an owner, so that Cy's preferences change only the marks. */
async function seenWith(preferences) {
  const world = await createWorld();
  const { Ann, Bob, Cy } = world.people;
  await world.setUp(
    ['Bins on Mon and Thu @Cy', 'Floor on Tue and Fri @Bob', 'Post on Wed and Sat @Ann', 'Oven weekly'],
    { Credit: '0.9' },
  );
  await world.submit(Ann, 'edit Bins', { Group: 'Outside' });
  await world.submit(Ann, 'edit Oven', { Paused: ['Leave it out'] });
  await world.submit(Cy, 'prefs', preferences);
  await world.tick('2026-12-25 15:00');
  await world.tick('2027-01-01 15:00');

  const seen = [];
  for (const question of QUESTIONS) seen.push(await world.say(Bob, question));
  const [cys, bobs] = storedSeats(world, '2027-01-04');
  seen.push(await world.press(Bob, 'seat', { seat: cys.id }));
  seen.push(await world.press(Bob, 'ask-swap', { seat: bobs.id, wanted: cys.id }));
  await world.say(Cy, 'cover');
  await world.press(Cy, 'cover', { seat: cys.id });
  seen.push(await world.press(Bob, 'take', { seat: cys.id }));
  seen.push((await world.say(Bob, 'why next')).match(/Bins.*/)[0]);
  await world.say(Ann, 'export');
  seen.push(
    (await Bob.openHome()).text,
    ...[...Bob.dms(), ...world.sandbox.messages(world.channel)].map(({ text, fallback }) => text + fallback),
    ...Ann.files().map(({ content }) => content.toString()),
  );
  return { seen, balance: storedBalances(world).Cy, own: await world.say(Cy, 'why') };
}

it("shows a member the same, whatever another's preferences are", async () => {
  const willing = await seenWith({ 'Chores I am happy': ['Bins'], 'Weekly cap': 7 });
  const unwilling = await seenWith({
    'Chores I am happy': ['Post'],
    "Chores I can't": ['Floor', 'Oven'],
    'Weekly cap': 0,
    'Weekly cap for Outside': 0,
    'Days I am never in': ['Tuesday'],
    Reminders: [],
  });

  expect(willing.own).toMatch(/Bins.*is on your list/);
  expect(unwilling.own).toMatch(/Bins.*not on your list/);
  expect(unwilling.balance).not.toBe(willing.balance);
  expect(unwilling.seen).toEqual(willing.seen);
});

it("does not say why a seat was handed on with Can't do this", async () => {
  const seen = [];
  for (const reach of ['once', 'weekday', 'chore']) {
    const world = await createWorld({ people: ['Ann', 'Bob'] });
    await world.setUpAndPost(['Bins every Monday']);
    const [{ id, holder }] = storedSeats(world);
    const other = world.people[holder === 'Ann' ? 'Bob' : 'Ann'];
    await world.press(world.people[holder], 'decline', { seat: id, reach });
    const answers = [await world.say(other, 'why'), await world.say(other, `why @${holder}`)];
    seen.push([...answers, other.dms()[0].text, world.posts()[0].text].join('\n'));
  }
  expect(new Set(seen).size).toBe(1);
});
