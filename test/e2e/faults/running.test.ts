import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { startBot } from '../../../src/app/bot.js';
import { createLog } from '../../../src/app/log.js';
import { callsTo, healthOf, POST_TIME, rotaWorld, waitAnHour } from './helpers.js';

describe('stopping', () => {
  test('waits for a post that is on its way, and writes it down', async () => {
    const world = await rotaWorld();
    const post = world.sandbox.faults.hold('chat.postMessage');
    const tick = world.tick(POST_TIME);
    await post.reached;
    const stopped = world.stop();
    await world.sandbox.until(() => world.sandbox.connections() === 0);
    post.release();
    await stopped;
    expect(world.db.prepare("SELECT * FROM outbox WHERE state <> 'sent'").all()).toEqual([]);
    await tick;
    expect(world.posts()).toHaveLength(1);
  });

  test('gives up on an answer that never comes, and the next start finds the post', async () => {
    const world = await rotaWorld({ transport: 'http' });
    const post = world.sandbox.faults.hold('chat.postMessage');
    const first = world.bot;
    const tick = world.tick(POST_TIME);
    await post.reached;
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const stopped = world.stop();
    await vi.advanceTimersByTimeAsync(7_000);
    vi.useRealTimers();
    await stopped;

    await world.start();
    await world.tick();
    expect(callsTo(world, 'conversations.history')).toHaveLength(1);
    expect(world.posts()).toHaveLength(1);
    post.release();
    await Promise.all([tick, first.settled()]);
  });
});

describe('the socket', () => {
  test('is replaced when Slack asks, and comes back after a cut, while plans go out all the same', async () => {
    const world = await rotaWorld();
    const { sandbox, db, clock } = world;
    await world.stop();
    const { apiUrl, botToken, appToken } = sandbox;
    const slack = { apiUrl, botToken, appToken, port: 0, host: '127.0.0.1' };
    const bot = await startBot({ slack, db, log: createLog('silent'), now: () => clock.now, paced: false });
    onTestFinished(bot.stop);
    sandbox.settled = bot.settled;

    await sandbox.refreshSocket();
    expect(await world.say(world.people.Bob, 'list')).toContain('Dishes');
    expect(await healthOf({ bot })).toEqual([200, []]);

    sandbox.dropSocket();
    clock.now = Date.parse(`${POST_TIME}Z`);
    await bot.tick();
    await bot.settled();
    expect(world.posts()).toHaveLength(1);
    expect(await healthOf({ bot })).toEqual([503, ['not connected to Slack']]);
    await sandbox.until(() => sandbox.connections() === 1, 20_000);
    expect(await world.say(world.people.Bob, 'list')).toContain('Dishes');
    expect(await healthOf({ bot })).toEqual([200, []]);
  });
});

test('a revoked token shows in /healthz and the log, and loses nothing', async () => {
  const world = await rotaWorld({ transport: 'http' });
  world.expectsErrors = true;
  await world.sandbox.revokeToken();
  await world.tick(POST_TIME);
  await waitAnHour(world);
  expect(await healthOf(world)).toEqual([503, ['Slack refuses the bot token (token_revoked)']]);
  expect(world.logs.join()).toContain('token_revoked');
  world.sandbox.restoreToken();
  await world.tick(15);
  expect(world.posts()).toHaveLength(1);
  expect(await healthOf(world)).toEqual([200, []]);
});

test.each(['socket', 'http'] as const)('the fullest log by %s holds no secret or preference', async (transport) => {
  const world = await rotaWorld({ transport });
  const { sandbox, people } = world;
  world.expectsErrors = true;
  await world.say(people.Ann, 'add Unblock the drain every week');
  const preferences = { 'Weekly cap': 37, 'Days I am never in': ['Tue'] };
  await world.submit(people.Bob, 'prefs', preferences);
  world.db.pragma('query_only = ON');
  await world.say(people.Bob, 'prefs');
  expect(await people.Bob.submit()).not.toEqual({});
  world.db.pragma('query_only = OFF');

  sandbox.faults.random({ rate: 0.5, seed: 1 });
  for (const command of ['prefs', 'why next', 'prefs', 'why next', '', 'prefs']) {
    await world.tick('2026-12-28 09:00');
    await world.say(people.Bob, command);
  }
  await sandbox.revokeToken();
  await people.Bob.openHome();

  const log = world.logs.join('');
  expect(world.logs.length).toBeGreaterThan(5);
  for (const secret of [sandbox.botToken, sandbox.appToken, sandbox.signingSecret]) expect(log).not.toContain(secret);
  expect(log).not.toMatch(/\/respond\/|\/socket\/|drain|neverIn|Weekly cap|"37"|\btue/i);
});

test('a log line hides whatever token or address an error quotes', () => {
  const lines: string[] = [];
  const err = new Error('Bearer xoxb-1-made-up and xapp-1-made-up at https://hooks.example/commands/T1/made-up');
  createLog('trace', { write: (line) => lines.push(line) }).trace({ err: Object.assign(err, { body: 'made-up' }) });
  expect(JSON.parse(lines[0]!).err.message).toBe('Bearer [hidden] and [hidden] at [hidden]');
  expect(lines[0]).not.toContain('made-up');
});
