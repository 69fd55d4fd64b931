import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, afterEach, expect, test, vi } from 'vitest';
import { solveCommand } from '../../src/cli/solve.js';

const folder = mkdtempSync(join(tmpdir(), 'chores-solve-'));
const file = join(folder, 'week.json');
afterAll(() => rmSync(folder, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

const week = JSON.stringify({
  chores: [
    { id: 'dishes', days: ['tue', 'mon'] },
    { id: 'sofa', people: 2 },
  ],
  members: [{ id: 'zoë', accepts: ['dishes'] }],
});

async function solve(content: string | Buffer, ...flags: string[]) {
  writeFileSync(file, content);
  const [out, error] = (['log', 'error'] as const).map((name) => vi.spyOn(console, name).mockImplementation(() => {}));
  await solveCommand().parseAsync([file, ...flags], { from: 'user' });
  return { out: out!.mock.calls.join('\n'), error: error!.mock.calls.join('\n') };
}

test('prints a table for people', async () => {
  expect((await solve(week)).out.split('\n')).toEqual([
    'Chore   Day  Member',
    'dishes  mon  zoë',
    'dishes  tue  zoë',
    'sofa    any  zoë     unwanted',
    'sofa    any  -       1 uncovered',
    '',
    'Member  Load  Unwanted',
    'zoë     3     1',
    '',
    '2 volunteered, 1 unwanted, 1 uncovered.',
  ]);
});

test.each([
  ['UTF-8', Buffer.from(week)],
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${week}\r\n`)],
  ['UTF-16', Buffer.from(`\uFEFF${week}`, 'utf16le')],
])('reads %s, and keeps the time out of the JSON', async (_, content) => {
  const { out, error } = await solve(content, '--json', '--time');
  expect(JSON.parse(out)).toMatchObject({
    uncovered: [{ chore: 'sofa', day: null, seats: 1 }],
    members: [{ id: 'zoë', load: 3, cost: 1 }],
  });
  expect(error).toMatch(/^solve ms: \d+\.\d$/);
});

const ids = (count: number, rest = {}) => Array.from({ length: count }, (_, at) => ({ id: `n${at}`, ...rest }));
const problem = (parts: object) => JSON.stringify({ chores: [], members: [], ...parts });

test.each([
  ['is empty', ' \n'],
  ['at line 2, column 16', '{\n  "chores": [] "members": [] }'],
  ['the limit is 5 MB', ' '.repeat(5_000_001)],
  ['at most 1,000 members', problem({ members: ids(1_001) })],
  ['at most 1,000 chores', problem({ chores: ids(1_001) })],
  ['at most 5,000 seats', problem({ chores: ids(51, { people: 100 }) })],
  ['at most 200, not 201', problem({ members: [{ id: 'x'.repeat(201) }] })],
  ['The number of people for "n0" can be at most 100', problem({ chores: ids(1, { people: 101 }) })],
  ['The weight of "n0" can be at most 1,000', problem({ members: ids(1, { weight: 1_001 }) })],
])('refuses a file with "%s"', async (message, content) => {
  await expect(solve(content)).rejects.toThrow(message);
});

test('the command gives one line and a non-zero exit for a bad file', () => {
  writeFileSync(file, '{\n  "chores": [\n    oops\n  ]\n}');
  const { status, stdout, stderr } = spawnSync(process.execPath, ['dist/cli/main.js', 'solve', file], {
    encoding: 'utf8',
  });
  expect({ status, stdout }).toEqual({ status: 1, stdout: '' });
  expect(stderr).toMatch(/^chores: .*week\.json is not valid JSON: .*oops.*\n$/);
});
