import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, it } from 'vitest';
import { readTeamFile } from '../../src/import/team-file.js';
import { InputError } from '../../src/rota/input-error.js';

const folder = mkdtempSync(join(tmpdir(), 'team-file-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(team, encode = (text) => text) {
  const path = join(folder, 'team.json');
  writeFileSync(path, encode(JSON.stringify({ chores: [{ id: 'bins' }], members: [{ id: 'Zoë' }], ...team })));
  return readTeamFile(path);
}
const many = (count, rest = {}) => Array.from({ length: count }, (_, n) => ({ id: `n${n}`, ...rest }));

it('fills in the defaults, and keeps no answer apart from an empty list', () => {
  expect(
    read({
      members: [
        { id: 'a', share: 3 },
        { id: 'b', accepts: [], joins: 2 },
      ],
    }),
  ).toEqual({
    mode: 'willing',
    leeway: 1,
    credit: 1,
    chores: [{ id: 'bins' }],
    members: [
      { id: 'a', weight: 1 },
      { id: 'b', weight: 1, accepts: [], joins: 2 },
    ],
  });
});

it('reads the keys of a duty rota', () => {
  const rota = {
    leeway: 'none',
    chores: [
      { id: 'support', days: ['mon', 'tue'], stay: 2, apart: 'desk' },
      { id: 'quiz', effort: 0, owner: 'a' },
    ],
    members: [{ id: 'a', weight: 1, maxLoad: 3, cannotOn: { support: ['mon'] } }],
  };
  expect(read(rota)).toMatchObject(rota);
});

it('reads a file that Windows saved as UTF-16', () => {
  expect(read({}, (text) => Buffer.from(`\uFEFF${text}\r\n`, 'utf16le'))).toEqual(read({}));
});

it.each([
  [{ members: [{ id: 'a', awayweeks: [1] }] }, /Did you mean "awayWeeks"/],
  [{ members: [{ id: 'a', joins: 0 }] }, /joins.*from 1/],
  [{ members: [{ id: 'a', accepts: ['bin'] }] }, /"bin" is not a chore/],
  [{ members: [{ id: 'a', weight: 1001 }] }, /at most 1,000/],
  [{ chores: [{ id: 'a', effort: 0.0001 }] }, /at least 0.001/],
  ...['mon.', ' mon ', 'ｍｏｎ'].map((day) => [
    { chores: [{ id: 'a', days: [day, 'tue'] }], members: [{ id: 'b', cannotOn: { a: ['mon'] } }] },
    /Use one spelling/,
  ]),
  [{ leeway: 0 }, /leeway.*from 1, or "none"/],
  [{ chores: [{ id: 'a', stay: 1.5 }] }, /stay.*whole number of weeks/],
  [{ chores: [{ id: 'a', owner: 'Zoe' }] }, /owner.*Zoe.* is not a member/],
  [{ credit: 90 }, /credit.*from 0 to 1/],
  [{ mode: 'even', credit: 0.5 }, /always 1/],
  [{ members: many(1001) }, /1,000 members/],
  [{ chores: many(1001) }, /1,000 chores/],
  [{ chores: many(51, { people: 100 }) }, /5,000 seats/],
  [{ chores: [{ id: 'x'.repeat(201) }] }, /at most 200/],
])('refuses bad input and names the cause (%#)', (team, cause) => {
  expect(() => read(team)).toThrow(cause);
  expect(() => read(team)).toThrow(InputError);
});
