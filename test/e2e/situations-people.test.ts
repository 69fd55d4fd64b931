// Situations that other rota tools got wrong: who is there, and what they type.
import { expect, it } from 'vitest';
import { choresOf } from '../../src/store/chores.js';
import { memberBySlackId, membersOf } from '../../src/store/members.js';
import { dump, loads, storedSeats } from '../support/stored.js';
import { createWorld } from '../support/world.js';

it('An account is deactivated while the bot is down', async () => {
  const world = await createWorld();
  await world.setUpAndPost(['Dishes daily']);
  await world.stop();
  await world.sandbox.deactivate(world.people.Cy.id, { silent: true });
  await world.start();
  await world.tick();

  expect(Object.keys(loads(storedSeats(world))).sort()).toEqual(['Ann', 'Bob']);
  await world.tick('2027-01-01 15:00');
  expect(loads(storedSeats(world))).toEqual({ Ann: 7, Bob: 7 });
});

it('A bot or Slackbot is in the channel or picked in a form', async () => {
  const world = await createWorld();
  const { sandbox, channel, people } = world;
  const robot = sandbox.addUser({ name: 'Robot', bot: true });
  await sandbox.join(channel, 'USLACKBOT');
  await world.setUp(['Dishes daily']);
  await sandbox.join(channel, robot);
  await world.tick('2026-12-25 15:00');

  for (const [command, field] of [
    ['setup', 'Managers'],
    ['edit Dishes', 'Who may do it'],
  ]) {
    await world.say(people.Ann, command);
    for (const id of [robot, 'USLACKBOT']) expect(await people.Ann.submit({ [field]: [id] })).toHaveProperty([field]);
    await people.Ann.close();
  }
  expect(await world.say(people.Ann, 'join @Robot')).toMatch(/not be a bot/);
  expect(membersOf(world.db, 1).map(({ name }) => name)).toEqual(['Ann', 'Bob', 'Cy']);
});

it('A member is added in mid-week', async () => {
  const world = await createWorld();
  await world.setUpAndPost(['Dishes daily']);
  await world.tick('2026-12-30 08:00');
  const before = storedSeats(world);
  await world.sandbox.join(world.channel, world.sandbox.addUser({ name: 'Di' }));
  await world.tick();

  expect(storedSeats(world)).toEqual(before);
  await world.tick('2027-01-01 15:00');
  expect(loads(storedSeats(world, '2027-01-04')).Di).toBeGreaterThan(0);
});

it('Someone too ill to ask for cover', async () => {
  const world = await createWorld();
  const { Ann, Bob, Cy } = world.people;
  await world.setUpAndPost(['Bins weekly @Cy']);
  expect(await world.say(Bob, 'cover @Cy')).toMatch(/manager/);
  await world.say(Ann, 'cover @Cy');
  await Bob.click(world.sandbox.messages(world.channel).at(-1), 'Take');

  expect(storedSeats(world)).toMatchObject([{ holder: 'Bob' }]);
  expect(Cy.dms().at(-1).text).toMatch(/Bins.*@Bob/);
});

it('Cover is asked by someone with no seat', async () => {
  const world = await createWorld();
  await world.setUpAndPost(['Bins weekly @Cy']);
  const before = dump(world);

  expect(await world.say(world.people.Bob, 'cover')).toMatch(/nothing to cover/);
  expect(dump(world)).toEqual(before);
});

it('A command has curly quotes or a no-break space', async () => {
  const world = await createWorld();
  const { Ann, Bob } = world.people;
  await world.setUp();
  await world.say(Ann, 'add\u00a0“Cat’s bowl”\u00a0every\u00a0weekday');
  await world.say(Ann, 'weight\u00a0@Bob\u00a00,5');
  await world.submit(Ann, "edit ‘cat's\u00a0bowl’", { Effort: 2 });

  expect(choresOf(world.db, 1)).toMatchObject([{ name: 'Cat’s bowl', effort: 2, schedule: { kind: 'weeks' } }]);
  expect(memberBySlackId(world.db, 1, Bob.id).weight).toBe(0.5);
});

it.each([11, 131])('11 chores; 131 chores; a 120-character name (%i)', async (count) => {
  const world = await createWorld();
  const { Ann, Bob } = world.people;
  await world.setUp([`${'Long name '.repeat(11)}the finish weekly`]);
  await world.say(Ann, 'import');
  const rest = Array.from({ length: count - 1 }, (_, index) => `Room ${index + 100}`);
  await Ann.submit({ Paste: rest.join('\n') });
  await Ann.click(Ann.modal(), 'Save');

  await world.say(Bob, 'prefs');
  while (Bob.modal().submit) {
    const { label, options } = Object.values(Bob.modal().fields).find(({ label }) => label.includes('happy'));
    expect(await Bob.submit({ [label]: options })).toEqual({});
  }
  const all = choresOf(world.db, 1);
  expect(all).toHaveLength(count);
  expect(all[0].name).toHaveLength(120);
  expect(new Set(memberBySlackId(world.db, 1, Bob.id).preferences.happy)).toEqual(new Set(all.map(({ id }) => id)));
});

it('A chore is named `<!channel> & @here *x*` or `=1+1`', async () => {
  const world = await createWorld({ people: ['Ann'] });
  const { Ann } = world.people;
  const names = ['<!channel> & @here *x*', '=1+1'];
  await world.setUpAndPost(names.map((name) => `${name} every Monday`));
  await world.tick('2026-12-28 09:00');

  const shown = [world.posts()[0], Ann.dms().at(-1)];
  for (const command of ['', 'list', 'week', 'why']) shown.push(await Ann.command(world.channel, `/chores ${command}`));
  for (const { text, pings } of shown) {
    for (const name of names) expect(text).toContain(name);
    expect(pings.filter((id) => id !== Ann.id)).toEqual([]);
  }
  await world.say(Ann, 'export');
  expect(Ann.files()).toHaveLength(2);
  for (const { content } of Ann.files()) expect(content.toString()).toMatch(/"'=1\+1"/);
});
