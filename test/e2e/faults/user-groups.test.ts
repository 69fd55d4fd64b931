import { expect, test } from 'vitest';
import { choresWithUserGroup } from '../../../src/store/chores.js';
import type { World } from '../../support/world.js';
import { callsTo, POST_TIME, rotaWorld, waitAnHour } from './helpers.js';

const MONDAY = '2026-12-28 00:01';

const ONLY_ADMINS = 'Only a workspace admin can link a user group';

/** The group @dishes holds Cy, and is linked to nothing. */
async function groupWorld({ admin }: { admin: boolean }) {
  const world = await rotaWorld();
  const { Ann, Cy } = world.people;
  await world.sandbox.changeUser(Ann.id, { admin });
  return { world, Ann, Cy, group: world.sandbox.addUserGroup({ handle: 'dishes', users: [Cy.id] }) };
}

async function followedWorld() {
  const scene = await groupWorld({ admin: true });
  const { world, Ann } = scene;
  await world.say(Ann, 'edit Dishes');
  await Ann.submit({ 'User group': 'dishes' });
  await Ann.click(Ann.modal(), 'See whom it holds');
  await Ann.click(Ann.modal(), 'Link the group');
  await Ann.close();
  return scene;
}

const links = ({ db }: World) => choresWithUserGroup(db).map(({ name, userGroup }) => `${name} @${userGroup}`);

const holderOn = ({ db }: World, date: string) =>
  db.prepare('SELECT slack_id FROM seats JOIN members ON members.id = holder_id WHERE date = ?').pluck().all(date);

test('a manager who is no admin cannot link a group', async () => {
  const { world, Ann, Cy, group } = await groupWorld({ admin: false });
  await world.say(Ann, 'edit Dishes');
  expect(Object.values(await Ann.submit({ 'User group': '@dishes' })).join()).toContain(ONLY_ADMINS);
  expect(await world.press(Ann, 'link-group', { chore: 1, handle: 'dishes' })).toContain(ONLY_ADMINS);
  await world.tick(MONDAY);
  expect(links(world)).toEqual([]);
  expect(world.sandbox.userGroup(group)).toMatchObject({ enabled: true, users: [Cy.id] });
});

test('an admin links a group only after seeing whom it holds, and only one that exists', async () => {
  const { world, Ann } = await groupWorld({ admin: true });
  expect(await world.submit(Ann, 'edit Dishes', { 'User group': 'nobody' })).toContain('@nobody is not linked');
  expect(await world.press(Ann, 'ask-link-group', { chore: 1, handle: 'nobody' })).toContain('no user group with that');
  expect(await world.press(Ann, 'ask-link-group', { chore: 1, handle: 'dishes' })).toContain('1 person: @Cy');
  expect(links(world)).toEqual([]);
  await Ann.click(Ann.reply(), 'Link the group');
  expect(links(world)).toEqual(['Dishes @dishes']);
});

test('an import is held to the same rules', async () => {
  const { world, Ann } = await groupWorld({ admin: false });
  const list = { Paste: 'Chore,Schedule,User group\nOven,weekly,@dishes\nBins,weekly,' };
  expect(await world.submit(Ann, 'import', list)).toContain(ONLY_ADMINS);

  await world.sandbox.changeUser(Ann.id, { admin: true });
  await world.say(Ann, 'import');
  await Ann.submit(list);
  await Ann.click(Ann.modal(), 'Save');
  await Ann.click(Ann.modal(), 'See whom it holds');
  expect(Ann.modal()?.text).toContain('1 person: @Cy');
  expect(links(world)).toEqual([]);
  await Ann.click(Ann.modal(), 'Link the group');
  expect(links(world)).toEqual(['Oven @dishes']);
});

test('any manager can keep a stored link or end it, but not point it elsewhere', async () => {
  const { world, Ann } = await followedWorld();
  await world.sandbox.changeUser(Ann.id, { admin: false });
  await world.submit(Ann, 'edit Dishes', { Effort: 2, 'User group': '@Dishes' });
  await world.say(Ann, 'edit Dishes');
  expect(Object.values(await Ann.submit({ 'User group': 'oncall' })).join()).toContain(ONLY_ADMINS);
  expect(links(world)).toEqual(['Dishes @dishes']);
  expect(await Ann.submit({ 'User group': '' })).toEqual({});
  expect(links(world)).toEqual([]);
});

test('a guest among the holders is left out, even if we never heard that they are one', async () => {
  const { world, Ann, Cy, group } = await followedWorld();
  await world.submit(Ann, 'edit Dishes', { 'People needed': 3 });
  await world.tick(POST_TIME);
  await world.sandbox.changeUser(Cy.id, { guest: true }, { silent: true });
  await world.tick(MONDAY);
  expect(world.sandbox.userGroup(group)?.users).toEqual([Ann.id, world.people.Bob.id]);
  expect(Ann.dms()).toEqual([]);
});

test("a group is left alone until there is a holder, holds each day's, and is then disabled while there is none", async () => {
  const { world, Ann, Cy, group } = await followedWorld();
  await world.tick(POST_TIME);
  expect(world.sandbox.userGroup(group)).toMatchObject({ enabled: true, users: [Cy.id] });
  for (const date of ['2026-12-28', '2026-12-29', '2026-12-30', '2026-12-31']) {
    await world.tick(`${date} 00:01`);
    expect(world.sandbox.userGroup(group)).toMatchObject({ enabled: true, users: holderOn(world, date) });
  }
  const calls = callsTo(world, 'usergroups.list').length;
  await waitAnHour(world);
  expect(callsTo(world, 'usergroups.list')).toHaveLength(calls);

  await world.say(Ann, 'pause');
  await world.stop();
  await world.start();
  await world.tick('2027-01-04 00:01');
  expect(world.sandbox.userGroup(group)?.enabled).toBe(false);
});

test('a passing failure is tried again without a word', async () => {
  const { world, group } = await followedWorld();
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
  const { world, group } = await followedWorld();
  const { sandbox } = world;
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
