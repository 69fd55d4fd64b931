import { describe, expect, test } from 'vitest';
import { createWorld, type World } from '../../support/world.js';
import { callsTo, rotaWorld } from './helpers.js';

/** Keeps a call waiting until a modal is open and the trigger has expired. Resolves to what was shown meanwhile. */
async function stall(world: World, method: string, act: () => Promise<unknown>, meanwhile = async () => {}) {
  const held = world.sandbox.faults.hold(method);
  const acting = act();
  const { text } = await world.sandbox.until(() => world.people.Ann!.modal());
  world.clock.now += 5_000;
  await meanwhile();
  held.release();
  await acting;
  return text;
}

describe('an answer that outlasts its trigger', () => {
  test('fills in the form that a command opened', async () => {
    const world = await createWorld();
    const { Ann } = world.people;
    expect(await stall(world, 'conversations.info', () => world.say(Ann, 'setup'))).toBe('One moment…');
    expect(Ann.modal()?.title).toBe('Set up Fair Chores');
    expect(await Ann.submit()).toEqual({});
  });

  test('fills in the modal that a button in Home opened', async () => {
    const world = await rotaWorld();
    const { Ann } = world.people;
    const run = { action_id: 'command', value: JSON.stringify({ rota: 1, name: 'run', text: 'next' }) };
    const home = await Ann.openHome();
    await stall(world, 'users.info', () => Ann.clickRaw(home!, run));
    expect(Ann.modal()?.text).toContain('is on its way');
  });

  test('still comes as a private reply if the modal is closed', async () => {
    const world = await rotaWorld();
    const { Ann } = world.people;
    world.sandbox.settled = undefined;
    await stall(
      world,
      'users.info',
      () => world.say(Ann, 'run next'),
      () => Ann.close(),
    );
    await world.bot.settled();
    expect([Ann.modal(), Ann.reply()?.text]).toEqual([undefined, expect.stringContaining('is on its way')]);
  });
});

test('an everyday command opens no modal, even if the check of membership hangs', async () => {
  const world = await rotaWorld();
  world.sandbox.faults.hold('conversations.members');
  expect(await world.say(world.people.Bob, 'list')).toContain('Dishes');
  expect(world.people.Bob.modal()).toBeUndefined();
});

test("an import's preview is not overwritten by its own ack", async () => {
  const world = await rotaWorld();
  const file = { name: 'chores.csv', content: 'Chore,Schedule\nBins,every Monday\n' };
  expect(await world.submit(world.people.Ann, 'import', { 'Or choose': file })).toContain('1 new');
  expect(callsTo(world, 'views.update').map(({ outcome }) => outcome)).toContain('hash_conflict');
});

test('a private reply whose blocks are refused comes as plain text', async () => {
  const world = await rotaWorld();
  world.sandbox.faults.refuseBlocks('rich_text');
  expect(await world.say(world.people.Bob, 'list')).toMatch(/Dishes.*would not show this in full/s);
});
