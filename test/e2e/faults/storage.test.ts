import { describe, expect, onTestFinished, test } from 'vitest';
import { setTakingPart } from '../../../src/actions/people/people.js';
import { planDueWeeks } from '../../../src/actions/planning/due.js';
import { actorIn, scopeOf } from '../../../src/actions/scope.js';
import { startBot } from '../../../src/app/bot.js';
import { createLog } from '../../../src/app/log.js';
import { openDatabase } from '../../../src/store/database.js';
import { rotas } from '../../../src/store/rotas.js';
import type { World } from '../../support/world.js';
import { callsTo, databaseFile, healthOf, POST_TIME, rotaWorld } from './helpers.js';

function connect(path: string) {
  const db = openDatabase(path);
  onTestFinished(() => void db.close());
  return db;
}

async function secondBot({ sandbox, clock }: World, path: string) {
  const { apiUrl, botToken, appToken } = sandbox;
  const options = { db: connect(path), log: createLog('silent'), now: () => clock.now, paced: false };
  const bot = await startBot({ slack: { apiUrl, botToken, appToken }, ...options });
  onTestFinished(bot.stop);
  return bot;
}

test('a form is confirmed only once another connection can read its write', async () => {
  const database = databaseFile();
  const world = await rotaWorld({ database });
  const names = connect(database).prepare('SELECT name FROM chores').pluck();
  const { Ann } = world.people;
  await world.say(Ann, 'add');
  const atConfirmation = world.sandbox.until(() => Ann.modal()?.text.startsWith('Added') && names.all());
  await Ann.submit({ Name: 'Bins', 'Or in your own words': 'every week' });
  expect(await atConfirmation).toEqual(['Dishes', 'Bins']);
  expect(world.db.pragma('synchronous', { simple: true })).toBe(2);
});

describe('a full disk', () => {
  test('refuses a form, keeps what was typed, delays the plan, and mends itself', async () => {
    const world = await rotaWorld({ database: databaseFile(), transport: 'http' });
    const { db, people } = world;
    world.expectsErrors = true;
    const bins = { Name: 'Bins', 'Or in your own words': 'every day', 'People needed': 3, Notes: '♻'.repeat(500) };
    for (const name of 'ABCDEFGH') await world.submit(people.Ann, 'add', { ...bins, Name: name });
    db.pragma(`max_page_count = ${db.pragma('page_count', { simple: true })}`);

    // The last page has a little room left.
    let errors = {};
    let saved = 8;
    for (; saved < 20; saved++) {
      await world.say(people.Ann, 'add');
      errors = await people.Ann.submit({ ...bins, Name: `Bins ${saved}` });
      if (Object.keys(errors).length > 0) break;
    }
    expect(errors).toEqual({ Name: expect.stringMatching(/SQLITE_FULL|disk/) });
    expect(db.prepare('SELECT count(*) FROM chores').pluck().get()).toBe(saved + 1);
    await world.tick(POST_TIME);
    expect(db.prepare('SELECT count(*) FROM weeks').pluck().get()).toBe(0);
    expect(await healthOf(world)).toEqual([503, ['the database cannot be written (SQLITE_FULL)']]);

    db.pragma('max_page_count = 1000000');
    expect(await people.Ann.submit()).toEqual({});
    await world.tick();
    expect(world.posts()).toHaveLength(1);
    expect(await healthOf(world)).toEqual([200, []]);
    expect(db.pragma('integrity_check', { simple: true })).toBe('ok');
  });

  test('just as Slack answers a post neither repeats it nor hammers Slack', async () => {
    const world = await rotaWorld();
    world.expectsErrors = true;
    const post = world.sandbox.faults.hold('chat.postMessage');
    const tick = world.tick(POST_TIME);
    await post.reached;
    world.db.pragma('query_only = ON');
    post.release();
    await tick;
    await world.tick();
    expect(callsTo(world, 'conversations.history')).toHaveLength(1);
    world.db.pragma('query_only = OFF');
    await world.tick();
    expect(world.posts()).toHaveLength(1);
    expect(world.db.prepare("SELECT * FROM outbox WHERE state <> 'sent'").all()).toEqual([]);
  });
});

describe('two bots on one database', () => {
  test('make one plan and one post, and the second takes over from the first', async () => {
    const database = databaseFile();
    const world = await rotaWorld({ database });
    const second = await secondBot(world, database);
    await Promise.all([world.tick(POST_TIME), second.tick(), second.tick()]);
    await second.settled();
    await world.tick();
    expect([world.posts().length, world.db.prepare('SELECT count(*) FROM plans').pluck().get()]).toEqual([1, 1]);

    await world.stop();
    world.clock.now += 7 * 24 * 3_600_000;
    await second.tick();
    await second.settled();
    expect(world.posts()).toHaveLength(2);
  });

  test('do not both send, even if the clock jumps while the first waits for Slack', async () => {
    const database = databaseFile();
    const world = await rotaWorld({ database });
    const second = await secondBot(world, database);
    const post = world.sandbox.faults.hold('chat.postMessage', { before: true });
    const tick = world.tick(POST_TIME);
    await post.reached;
    world.clock.now += 3_600_000;
    await second.tick();
    await second.settled();
    post.release();
    await tick;
    expect(world.posts()).toHaveLength(1);
  });
});

test('a rota that changes while its plan is being solved is solved again', async () => {
  const world = await rotaWorld();
  world.clock.now = Date.parse(`${POST_TIME}Z`);
  const scope = scopeOf(world.db, world.clock.now, rotas.get(world.db, 1));
  // By the time it returns its promise, it has read the rota and is waiting for the solver.
  const planning = planDueWeeks(scope);
  const cy = actorIn(scope, world.people.Cy.id);
  setTakingPart(cy, cy.member.id, 'out');
  await planning;
  await world.tick();
  expect(world.posts().map(({ text }) => text.includes('Cy'))).toEqual([false]);
  expect(world.db.prepare('SELECT count(*) FROM plans').pluck().get()).toBe(1);
});
