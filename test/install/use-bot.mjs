// Run by .ci/install-test in the folder where it has installed the package. The people are made up.
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { promisify } from 'node:util';
import { startSandbox } from './node_modules/fair-chores/dist/sandbox/index.js';

const CHORES = 'node_modules/.bin/chores';
const manifest = readFileSync('node_modules/fair-chores/manifest.yml', 'utf8');
const sandbox = await startSandbox({ manifest, now: Date.now });
const env = { PATH: process.env.PATH, SLACK_API_URL: sandbox.apiUrl };

async function run(command, input = '') {
  const running = promisify(execFile)(CHORES, command.split(' '), { env, timeout: 60_000 });
  running.child.stdin.end(input);
  return (await running).stdout;
}

/** Starts a command that keeps running, and waits for a line of its output. */
async function launch(command, pattern) {
  const child = spawn(CHORES, [command], { env, stdio: ['ignore', 'pipe', 'inherit'], timeout: 120_000 });
  process.on('exit', () => child.kill());
  for await (const line of createInterface(child.stdout)) {
    if (pattern.test(line)) return { child, found: pattern.exec(line)[0] };
  }
  throw new Error(`chores ${command} ended without printing ${pattern}`);
}

assert.match(await run('--version'), /^\d+\.\d+\.\d+/);
assert.match(await run('init', `${sandbox.botToken}\n${sandbox.appToken}\n`), /No faults\./);

const bot = await launch('start', /"msg":"started"/);
const [ann, bob] = ['Ann', 'Bob'].map((name) => sandbox.as(sandbox.addUser({ name })));
const channel = sandbox.addChannel({ name: 'team', members: [ann.id, bob.id] });
await ann.command(channel, '/chores setup');
await sandbox.until(() => ann.modal());
assert.deepEqual(await ann.submit(), {});
await ann.command(channel, '/chores add Dishes every day');
await sandbox.until(() => ann.reply()?.text.includes('Dishes'));
await ann.command(channel, '/chores run next');
const post = await sandbox.until(() => sandbox.messages(channel).find(({ text }) => text.includes('Dishes')), 30_000);
assert.deepEqual(new Set(post.pings), new Set([ann.id, bob.id]));
assert.match(await run('doctor'), /The bot is in #team/);
bot.child.kill('SIGTERM');
assert.deepEqual(await once(bot.child, 'exit'), [0, null]);
assert.deepEqual(sandbox.refusals, []);
await sandbox.close();

// The demo's page, with every style sheet and script that it leads to. A set's loop also visits what is added to it.
const demo = await launch('demo', /http:\/\/127\.0\.0\.1:\d+/);
const addresses = new Set([`${demo.found}/`]);
for (const address of addresses) {
  const response = await fetch(address);
  assert.equal(response.status, 200, address);
  for (const [, path] of (await response.text()).matchAll(/(?:href=|src=|from )["']([\w./-]+\.(?:css|js))["']/g)) {
    addresses.add(new URL(path, address).href);
  }
}
for (const kind of ['.css', '.js']) assert.ok([...addresses].some((address) => address.endsWith(kind)));
demo.child.kill();
