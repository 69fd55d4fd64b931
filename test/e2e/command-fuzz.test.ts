import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FEATURES } from '../../src/slack/features/index.js';
import { splitCommand, splitMention, splitWeek } from '../../src/slack/routing/command-text.js';
import { jumble, unlessRefused } from '../support/fuzz.js';
import { createWorld } from '../support/world.js';

const COMMANDS = FEATURES.flatMap(({ commands = [] }) => commands.map(({ name }) => name));
const WORDS = [
  ...['@Ann', '@Bob', '@nobody', '@', 'me', '@here', '#team', 'Dishes', 'bi', '“Bins”', "'", '\u00a0', '\u202e', '🧹'],
  ...['next', 'last', 'week', 'until', 'to', 'with', 'every', 'other', 'weekday', 'Friday', 'monthly', 'from', 'today'],
  ...[
    '28 Dec',
    '31 Feb',
    '3/4',
    '2026-12-28',
    '2199-12-31',
    '9999-12-31',
    '0000-00-00',
    '0',
    '-1',
    '0,5',
    '50%',
    '1e99',
  ],
  ...['and', 'or', 'except', 'back', 'w/c', 'at 9', '9am', 'after last done', 'as needed', 'April', 'spring', ':tada:'],
  ...['__proto__', 'constructor', '%s', "'; DROP TABLE seats; --", '*x*', '`', 'https://example.com', 'x'.repeat(400)],
];
const MARKUP = ['<', '>', '|', '<@U1>', '<@U1|ann>', '<@', '<#C1|team>', '<!here>', '&amp;', '&lt;', '&', '\n'];

it('reads any text as a command, or refuses it', () => {
  const property = fc.property(jumble([...COMMANDS, ...WORDS, ...MARKUP], undefined, 12), (line) => {
    const command = unlessRefused(() => splitCommand(line));
    const { rest } = splitMention(command?.text ?? '');
    expect(rest).toBe(rest.trim());
    expect(rest.startsWith(unlessRefused(() => splitWeek(rest))?.rest ?? '')).toBe(true);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
  for (const piece of MARKUP) expect(() => splitCommand(piece.repeat(1_000_000))).toThrow(/at most 900 characters/);
});

it('answers every command, whatever follows it', async () => {
  const world = await createWorld();
  const { Ann, Bob } = world.people;
  await world.setUpAndPost(['Dishes daily', 'Bins weekly', 'Bikes 2 days after last done', 'Snacks ongoing']);
  await world.tick('2026-12-29 10:00');
  const name = fc.oneof(
    { weight: 9, arbitrary: fc.constantFrom(...COMMANDS) },
    { weight: 1, arbitrary: jumble(WORDS) },
  );
  const typed = fc.tuple(fc.constantFrom(Ann, Ann, Bob), name, jumble([...WORDS, ...MARKUP], [' ', ' ', ' ', ''], 4));

  for (const [person, ...words] of fc.sample(typed, { seed: 2, numRuns: 150 })) {
    const line = words.join(' ');
    const answer = (await world.say(person, line)) || person.modal()?.text;
    expect.soft(answer ?? 'undefined', line).not.toMatch(/undefined|NaN|\[object|went wrong|could not show/);
    if (person.modal()) await person.close();
  }
});
