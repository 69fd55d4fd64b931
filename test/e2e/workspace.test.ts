import { expect, test } from 'vitest';
import { memberBySlackId } from '../../src/store/members.js';
import { allRotas } from '../../src/store/rotas.js';
import { storedSeats } from '../support/stored.js';
import { createWorld, type World } from '../support/world.js';
import { callsTo, POST_TIME, postedWorld, rotaWorld } from './faults/helpers.js';

async function addPerson({ sandbox, channel }: World, user: Parameters<World['sandbox']['addUser']>[0]) {
  const person = sandbox.as(sandbox.addUser(user));
  await sandbox.join(channel, person.id);
  return person;
}

const holders = (world: World) => new Set(storedSeats(world).map(({ holder }) => holder));

test('a guest takes part, but cannot set up a rota', async () => {
  const world = await createWorld();
  const { Ann, Bob } = world.people;
  await world.say(Bob, 'setup');
  await world.sandbox.changeUser(Bob.id, { guest: true });
  expect(Object.values(await Bob.submit()).join()).toContain('A guest can take part in a rota, but not set one up');
  expect(allRotas(world.db)).toEqual([]);
  await Bob.close();

  await world.setUpAndPost(['Dishes daily']);
  expect(world.posts()[0].pings).toEqual(expect.arrayContaining([Ann.id, Bob.id]));
});

test('someone who has not accepted their invitation gets no chores until they do', async () => {
  const world = await rotaWorld();
  const Di = await addPerson(world, { name: 'Di', invited: true });
  await world.tick(POST_TIME);
  expect(holders(world)).not.toContain('Di');
  await world.sandbox.changeUser(Di.id, { invited: false });
  await world.tick('2027-01-01 15:00');
  expect(world.posts()[1].pings).toContain(Di.id);
});

test('on Enterprise Grid, someone from a sibling workspace presses buttons and saves forms, but manages nothing', async () => {
  const world = await createWorld();
  world.sandbox.joinGrid();
  await world.stop();
  await world.start();
  await world.setUp(['Dishes daily']);
  const Di = await addPerson(world, { name: 'Di', sibling: true, admin: true });
  await world.tick(POST_TIME);
  expect(holders(world)).toContain('Di');

  await world.press(Di, 'command', { name: 'prefs' });
  expect(await Di.submit({ 'Chores I am happy to do': ['Dishes'] })).toEqual({});
  expect(memberBySlackId(world.db, 1, Di.id)?.preferences.happy).toEqual([1]);
  expect(await world.press(Di, 'command', { name: 'pause' })).toContain('Only a manager');

  const pressed = { action_id: 'command', value: '{"rota":1,"name":"week"}' };
  const refusal = await Di.clickRaw(world.posts()[0], pressed, { enterprise: { id: 'EOTHER' } });
  expect(refusal?.text).toContain('another workspace');
});

test('Home hides the rota from someone whose leaving went unheard', async () => {
  const world = await postedWorld();
  const { Bob, Cy } = world.people;
  expect((await Bob.openHome())?.text).toContain('Dishes');
  await world.sandbox.leave(world.channel, Bob.id, { silent: true });
  expect((await Bob.openHome())?.text).not.toMatch(/Dishes|#team/);

  world.sandbox.faults.next('conversations.members', { error: 'channel_not_found' });
  expect((await Cy.openHome())?.text).toContain('Dishes');
});

test.each([false, true])('a renamed channel takes its new name (private: %s)', async (isPrivate) => {
  const world = await createWorld();
  const { sandbox, db, people } = world;
  const channel = sandbox.addChannel({ name: 'old', private: isPrivate, members: [people.Ann.id] });
  await people.Ann.command(channel, '/chores setup');
  await people.Ann.submit();
  await people.Ann.command(channel, '/chores add Dishes daily');
  await sandbox.rename(channel, 'heard');
  expect((await people.Ann.openHome())?.text).toContain('#heard');
  await sandbox.rename(channel, 'unheard', { silent: true });
  await world.tick(POST_TIME);
  expect(allRotas(db)[0].channelName).toBe('unheard');
});

test('a plan does not depend on reading the name', async () => {
  const world = await rotaWorld();
  const Di = world.sandbox.addUser({ name: 'Di' });
  await world.sandbox.join(world.channel, Di, { silent: true });
  world.sandbox.faults.next('conversations.info', { status: 429, retryAfter: 60 });
  await world.tick(POST_TIME);
  expect(callsTo(world, 'conversations.info').at(-1)?.outcome).not.toBe('ok');
  expect(world.posts()[0].pings).toContain(Di);
});
