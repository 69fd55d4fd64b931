import { expect, it } from 'vitest';
import { choresOf } from '../../src/store/chores.js';
import { dump } from '../support/stored.js';
import { createWorld } from '../support/world.js';
import { COMMANDS } from './permissions-table.js';

async function withLounge() {
  const world = await createWorld({ people: ['Ann', 'Bob', 'Cy', 'Di'] });
  await world.setUp(['Dishes daily @Cy']);
  await world.say(world.people.Di, 'leave');
  await world.tick('2026-12-28 08:00');
  await world.say(world.people.Cy, 'away 28 Dec');
  const lounge = world.sandbox.addChannel({ name: 'lounge', members: world.everyone.map(({ id }) => id) });
  return { world, type: (person, line) => person.command(lounge, `/chores ${line}`), ...world.people };
}

it("names the rota for every manager's command typed in another channel, and changes nothing unasked", async () => {
  const { world, type, Ann } = await withLounge();
  const { rotas, members, chores, absences, seats } = dump(world);
  // There, “setup” starts a rota of its own.
  for (const line of COMMANDS.managers.filter((each) => each !== 'setup')) {
    const answer = (await type(Ann, line)) ?? Ann.modal();
    expect.soft(answer.text, line).toMatch(/^In #team/);
    if (Ann.modal()) await Ann.close();
    expect(dump(world), line).toMatchObject({ rotas, members, chores, absences, seats });
  }
});

it('makes the change on a yes, but not on a later day', async () => {
  const { world, type, Ann } = await withLounge();
  const [add, close] = [await type(Ann, 'add Oven weekly'), await type(Ann, 'closed tomorrow')];
  expect(add.text).toContain('Use /chores add Oven weekly on the rota of #team?');
  expect((await Ann.click(add, 'Yes, in #team')).text).toMatch(/^In #team\nAdded Oven/);
  expect(choresOf(world.db, 1)).toHaveLength(2);

  await world.tick('2026-12-29 08:00');
  expect((await Ann.click(close, 'Yes')).text).toMatch(/typed on an earlier day/);
});

it("names the rota in a member's replies, refusals and saved forms, but not in its own channel", async () => {
  const { world, type, Bob } = await withLounge();
  expect((await type(Bob, 'away 4 Jan')).text).toMatch(/^In #team\nYou are away/);
  expect((await type(Bob, 'pause')).text).toMatch(/^In #team: Only a manager/);
  await type(Bob, 'prefs');
  await Bob.submit();
  expect(Bob.modal().text).toMatch(/^In #team\nSaved/);
  await Bob.close();
  expect(await world.submit(Bob, 'prefs')).toMatch(/^Saved/);
});
