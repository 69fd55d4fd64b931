import { expect, test } from 'vitest';
import { membersInChannel } from '../../../src/store/members.js';
import { createWorld } from '../../support/world.js';
import { callsTo, POST_TIME } from './helpers.js';

/** #team has this many people, spread evenly through the list of 10,000 accounts. */
async function largeWorkspace(size: number) {
  const world = await createWorld({ people: ['Ann'] });
  const ids = Array.from({ length: 10_000 }, (_, index) => world.sandbox.addUser({ name: `Person ${index}` }));
  for (let index = 1; index < size; index++) {
    await world.sandbox.join(world.channel, ids[Math.floor((index * 10_000) / size)]!, { silent: true });
  }
  return world;
}

test("setup for 60 people saves at the first try at Slack's rates, without the list of accounts", async () => {
  const world = await largeWorkspace(60);
  world.sandbox.rateLimits.enforced = true;
  await world.setUp();
  await expect.poll(() => membersInChannel(world.db, 1).length).toBe(60);
  expect([callsTo(world, 'users.list'), world.sandbox.rateLimits.exceeded]).toEqual([[], 0]);
});

test('setup for 100 saves before they are all read, and no plan is made among only some of them', async () => {
  const world = await largeWorkspace(100);
  const { Ann } = world.people;
  world.sandbox.faults.next('users.list', { status: 503 }, { times: Infinity });
  expect(await world.submit(Ann, 'setup', { 'Not taking part': ['Person 100'] })).toContain('still asking Slack');
  await world.say(Ann, 'add Dishes every day');
  expect(await world.say(Ann, 'run')).toContain('still asking Slack');
  await world.tick(POST_TIME);
  expect(world.posts()).toEqual([]);

  world.sandbox.faults.clear();
  await world.tick();
  expect(world.posts()).toHaveLength(1);
  expect(world.db.prepare('SELECT count(*) FROM week_members').pluck().get()).toBe(99);
  // The whole list is 51 pages.
  expect(callsTo(world, 'users.list').filter(({ outcome }) => outcome === 'ok')).toHaveLength(20);
});

test('setup does not wait for a slow list', async () => {
  const world = await largeWorkspace(100);
  const held = world.sandbox.faults.hold('users.list');
  await world.setUp();
  expect(membersInChannel(world.db, 1)).toHaveLength(1);
  held.release();
  await expect.poll(() => membersInChannel(world.db, 1).length, { timeout: 10_000 }).toBe(100);
});
