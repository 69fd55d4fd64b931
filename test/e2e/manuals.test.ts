import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { docSection } from '../support/doc-tables.js';
import { createWorld } from '../support/world.js';

test.each(['using.md', 'administering.md'])('every command in docs/%s works as it is written', async (page) => {
  const rows = docSection(page, 'Commands')
    .split('\n## ')[0]
    .split('\n')
    .filter((line) => line.startsWith('| `/chores'));
  const quoted = rows.flatMap((row) => row.match(/`[^`]+`/g)).map((code) => code.slice(1, -1));
  const commands = quoted.filter((code) => !/^\d/.test(code)).map((code) => code.replace(/^\/chores ?/, ''));
  expect(commands.length).toBeGreaterThan(12);

  const world = await createWorld({ people: ['Max', 'Ann'] });
  const { Max } = world.people;
  await world.setUp(['Bins weekly', `${page === 'using.md' ? 'Dishes' : 'Floor'} daily @Max`]);
  await world.say(Max, 'run');
  await world.tick('2026-12-25 15:00');
  await world.tick('2026-12-29 08:00');
  await world.say(Max, 'run next');
  await world.tick('2026-12-30 08:00');
  for (const command of commands) {
    // Each starts from the same rota, except for the pairs in which one command undoes or needs the other.
    const keeps = /^(leave|join|pause|add Dishes)/.test(command);
    if (!keeps) world.db.exec('SAVEPOINT command');
    const reply = await Max.command(world.channel, `/chores ${command}`);
    // A refusal is the only reply whose notification is all of its text.
    expect.soft(reply?.fallback === reply?.text && !Max.modal(), `/chores ${command}: ${reply?.text}`).toBe(false);
    if (Max.modal()) await Max.close();
    if (!keeps) world.db.exec('ROLLBACK TO command; RELEASE command');
  }
});

test('every command in docs/recipes.md works as it is written, and warns of nothing', async () => {
  const commands = readFileSync('docs/recipes.md', 'utf8').match(/(?<=^\/chores ).*/gm);
  expect(commands.length).toBeGreaterThan(12);
  const world = await createWorld({ people: ['Max', 'Ann'] });
  await world.setUp();
  for (const command of commands) {
    const reply = await world.people.Max.command(world.channel, `/chores ${command}`);
    expect(reply?.fallback, command).not.toBe(reply?.text);
    expect(reply.text, command).not.toContain('Take note');
    if (command.startsWith('add')) expect(reply.text, command).toMatch(/^Added/);
  }
});
