import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';

const page = readFileSync('docs/library.md', 'utf8');
const examples = [...page.matchAll(/```js\n(.*?)```/gs)].map((match) => match[1]!);

/** Runs the built package, by its name, as someone who imports it would. */
const run = (code: string) =>
  execFileSync(process.execPath, ['--input-type=module', '--eval', code], { encoding: 'utf8', timeout: 30_000 }).trim();

test.each(examples.map((code, at) => [at + 1, code] as const))('example %i prints what it says', (_, code) => {
  expect(run(code).split('\n')).toEqual([...code.matchAll(/\/\/ → (.*)/g)].map((match) => match[1]));
});

test('the page names every export, and importing them loads neither Slack nor SQLite', () => {
  const { names, loaded } = JSON.parse(
    run(`import { createRequire } from 'node:module';
      const names = Object.keys(await import('fair-chores'));
      console.log(JSON.stringify({ names, loaded: Object.keys(createRequire(process.cwd() + '/').cache) }));`),
  );
  expect(names).toContain('solveWeek');
  expect(names.filter((name: string) => !page.includes(`\`${name}`))).toEqual([]);
  expect(loaded.filter((path: string) => /node_modules.(@slack|better-sqlite3)/.test(path))).toEqual([]);
});

test('a process that has used the worker thread waits for its answer, then ends', () => {
  const code = `import { solveWeekAsync } from 'fair-chores';
    const problem = { chores: Array.from({ length: 400 }, (_, at) => ({ id: 'c' + at })), members: [{ id: 'a' }] };
    for (const _ of [1, 2]) console.log((await solveWeekAsync(problem)).assignments.length);`;
  expect(run(code)).toBe('400\n400');
});
