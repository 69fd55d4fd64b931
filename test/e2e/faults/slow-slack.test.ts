import { RespondError } from '@slack/bolt';
import { describe, expect, test } from 'vitest';
import { createLog } from '../../../src/app/log.js';
import { heading, paragraph } from '../../../src/slack/blocks/layout.js';
import { screen } from '../../../src/slack/routing/feature.js';
import { modalOf, Reply } from '../../../src/slack/routing/reply.js';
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

test.each([
  [{ lost: true }, 'ok'],
  [{ status: 500 }, 'not_found'],
])('a slow form shows although opening the modal to wait in ends with %o', async (fault, found) => {
  const world = await createWorld();
  const { Ann } = world.people;
  const { faults } = world.sandbox;
  faults.next('views.open', fault);
  faults.next('views.update', { status: 503 });
  const held = faults.hold('conversations.info');
  const asking = world.say(Ann, 'setup');
  const lookup = await world.sandbox.until(() => callsTo(world, 'views.update').filter(({ outcome }) => outcome)[1]);
  held.release();
  await asking;
  expect([lookup.outcome, Ann.modal()?.title]).toEqual([found, 'Set up Fair Chores']);
  expect(world.sandbox.refusals).toEqual([]);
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

test('latency alone expires a trigger, though the clock stands still', async () => {
  const world = await rotaWorld();
  world.expectsErrors = true;
  world.sandbox.latencyMs = 2_100;
  const asking = world.say(world.people.Ann, 'prefs');
  const refused = await world.sandbox.until(() => world.sandbox.refusals[0]);
  world.sandbox.latencyMs = 0;
  await asking;
  expect(refused.error).toBe('expired_trigger_id');
  expect(world.people.Ann.reply()?.text).toContain('expired_trigger_id');
  world.sandbox.refusals.length = 0;
});

test("a screen's fallback stands in for its blocks when they are refused, and in a modal", async () => {
  const answer = { ...screen('Stats', heading('A chart')), fallback: [paragraph('A list')] };
  const sent = [];
  const respond = async ({ blocks }) => {
    if (sent.push(blocks) === 1) throw new RespondError('Refused', 404);
  };
  await new Reply({ log: createLog('silent') }, { triggerId: '', respond }).show(answer);
  expect(sent).toEqual([answer.blocks, answer.fallback]);
  expect(modalOf(answer).blocks).toEqual(answer.fallback);
});
