import { expect, test } from 'vitest';
import type { World } from '../../support/world.js';
import { callsTo, POST_TIME, rotaWorld, waitAnHour } from './helpers.js';

const MONDAY = '2026-12-28 00:01';

async function followedWorld() {
  const world = await rotaWorld();
  await world.submit(world.people.Ann, 'edit Dishes', { 'User group': 'dishes' });
  return world;
}

const holderOn = ({ db }: World, date: string) =>
  db.prepare('SELECT slack_id FROM seats JOIN members ON members.id = holder_id WHERE date = ?').pluck().all(date);

test("a user group holds each day's holder, and is disabled while there is none", async () => {
  const world = await followedWorld();
  const group = world.sandbox.addUserGroup({ handle: 'dishes' });
  await world.tick(POST_TIME);
  expect(world.sandbox.userGroup(group)?.enabled).toBe(false);
  for (const date of ['2026-12-28', '2026-12-29', '2026-12-30', '2026-12-31']) {
    await world.tick(`${date} 00:01`);
    expect(world.sandbox.userGroup(group)).toMatchObject({ enabled: true, users: holderOn(world, date) });
  }
  const calls = callsTo(world, 'usergroups.list').length;
  await waitAnHour(world);
  expect(callsTo(world, 'usergroups.list')).toHaveLength(calls);
});

test('a passing failure is tried again without a word', async () => {
  const world = await followedWorld();
  const group = world.sandbox.addUserGroup({ handle: 'dishes' });
  world.sandbox.faults.next('usergroups.users.update', { status: 500 });
  await world.tick(MONDAY);
  await world.tick();
  expect(world.sandbox.userGroup(group)?.users).toEqual(holderOn(world, '2026-12-28'));
  expect(world.people.Ann.dms()).toEqual([]);
});

test.each([
  { refusal: 'permission_denied', advice: 'everyone in the workspace' },
  { refusal: 'plan_upgrade_required', advice: 'paid Slack plan' },
  { refusal: 'missing_scope', advice: 'usergroups:write' },
] as const)('$refusal costs one DM and nothing else, and is got over', async ({ refusal, advice }) => {
  const world = await followedWorld();
  const { sandbox } = world;
  const group = sandbox.addUserGroup({ handle: 'dishes' });
  if (refusal === 'missing_scope') sandbox.dropScope('usergroups:write');
  else sandbox.refuseUserGroups(refusal);
  await world.tick(MONDAY);
  await waitAnHour(world);
  expect(world.posts()).toHaveLength(1);
  expect(world.people.Ann.dms().map(({ text }) => text)).toEqual([expect.stringContaining(advice)]);

  sandbox.restoreScope('usergroups:write');
  sandbox.refuseUserGroups(false);
  await waitAnHour(world);
  expect(sandbox.userGroup(group)?.users).toEqual(holderOn(world, '2026-12-28'));
});
