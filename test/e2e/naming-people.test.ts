import { expect, test } from 'vitest';
import { createWorld } from '../support/world.js';

test('a command that names nobody, too many or an outsider says what is wrong', async () => {
  const world = await createWorld();
  const { Ann } = world.people;
  await world.setUp(['Dishes daily']);
  expect(await world.say(Ann, 'max 2')).toMatch(/^Say whose maximum/);
  expect(await world.say(Ann, 'max @Bob @Cy 5')).toMatch(/^Name one person at a time/);
  expect(await world.press(Ann, 'command', { name: 'max', text: '<@U0INVITED> 2' })).toMatch(
    /accepted their invitation/,
  );
});

test('“who has @Bob” lists his chores', async () => {
  const world = await createWorld();
  await world.setUpAndPost(['Bins every Monday @Bob', 'Floor every Friday @Cy']);
  const { Ann } = world.people;
  const [post] = world.posts();
  await Ann.write(world.channel, '@Fair Chores who has @Bob?', post);
  const { text, pings } = Ann.thread(post).at(-1);
  expect(text).toMatch(/^Chores for Bob, .*\nBins, Mon 28 Dec: Bob$/);
  expect(pings).toEqual([]);
});
