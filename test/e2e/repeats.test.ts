import { expect, test } from 'vitest';
import { createWorld } from '../support/world.js';

test('booking and cancelling the same days over and over sends each piece of news once', async () => {
  const world = await createWorld({ people: ['Ann', 'Bob'] });
  const { Ann, Bob } = world.people;
  await world.setUpAndPost(['Dishes daily', 'Bins every Tuesday']);
  await world.submit(Ann, 'prefs', { "Chores I can't do": ['Bins'] });
  await world.say(Ann, 'run next');
  await Ann.click(Ann.reply(), 'Plan it again');
  async function goAndComeBack() {
    await world.say(Bob, 'away 28 Dec to 3 Jan');
    await Bob.click(Bob.reply(), 'Cancel these days');
    await Bob.click(Bob.reply(), 'Take them back');
    return Ann.dms().length;
  }
  const before = Ann.dms().length;
  // She gains dishes, hears that nobody has the bins, and loses the dishes.
  for (let round = 0; round < 3; round++) expect(await goAndComeBack()).toBe(before + 3);
  await world.tick(60);
  expect(await goAndComeBack()).toBe(before + 6);
});

test('a chore that goes and comes back is shown in the later message only', async () => {
  const world = await createWorld({ people: ['Ann', 'Bob'] });
  const { Ann, Bob } = world.people;
  await world.setUpAndPost(['Bins every Tuesday @Bob']);
  const lastTwo = (person) =>
    person
      .dms()
      .slice(-2)
      .map(({ text }) => text);
  await world.say(Bob, 'away 28 Dec to 3 Jan');
  await Bob.click(Bob.reply(), 'Cancel these days');
  await Bob.click(Bob.reply(), 'Take them back');
  expect(lastTwo(Ann)).toEqual([expect.stringContaining('was reversed'), expect.stringContaining('now with @Bob')]);

  await world.say(Bob, 'cover Bins');
  await Ann.click(await Ann.click(Ann.messages(world.channel).at(-1), 'Take'), 'Undo');
  expect(lastTwo(Bob)).toEqual([expect.stringContaining('was reversed'), expect.stringContaining('You now have')]);
});
