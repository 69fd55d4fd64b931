import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';

const chores = (...args: string[]) => promisify(execFile)(process.execPath, ['dist/cli/main.js', ...args]);

test("each command's help has an example of that command", async () => {
  const { stdout } = await chores('--help');
  const names = [
    ...stdout
      .split('Commands:')[1]!
      .split('\n\n')[0]!
      .matchAll(/^ {2}([\w-]+)/gm),
  ].map(([, name]) => name!);
  expect(names).toEqual(expect.arrayContaining(['start', 'doctor', 'backup', 'restore', 'init', 'check-views']));
  for (const name of names.filter((each) => each !== 'help')) {
    expect((await chores(name, '--help')).stdout).toMatch(new RegExp(`\nExamples?:[^]* chores ${name}\\b`));
  }
});

test("--version is the package's", async () => {
  expect((await chores('--version')).stdout).toBe(`${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`);
});
