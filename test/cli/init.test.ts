import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { readManifest } from '../../src/cli/manifest.js';
import { createInstallation } from './installation.js';

async function createNewcomer() {
  const { folder, sandbox, launch } = await createInstallation();
  function init(input: string) {
    const { child, ended } = launch(['init'], {});
    child.stdin.end(input);
    return ended;
  }
  return { folder, sandbox, init, file: join(folder, '.env') };
}

test('it gives the link, saves the tokens for its owner alone, and runs the doctor', async () => {
  const { sandbox, init, file } = await createNewcomer();
  const { status, stdout } = await init(` ${sandbox.botToken} \r\n${sandbox.appToken}`);
  expect(status).toBe(0);
  expect(parse(new URL(/^https:\S+/m.exec(stdout)![0]).searchParams.get('manifest_yaml')!)).toEqual(
    parse(readManifest()),
  );
  expect(stdout).toContain('The app token works');
  expect(stdout).not.toMatch(/xoxb-|xapp-/);
  expect(readFileSync(file, 'utf8')).toContain(`\nSLACK_BOT_TOKEN=${sandbox.botToken}\n`);
  expect(statSync(file).mode & 0o777).toBe(0o600);
});

test('it keeps the rest of an existing file, and a token that is not given again', async () => {
  const { sandbox, init, file } = await createNewcomer();
  const text = (token: string) => `# Café\nOTHER="a $& b"\nexport SLACK_BOT_TOKEN=${token}\nSLACK_APP_TOKEN=xapp-old`;
  writeFileSync(file, `\ufeff${text('xoxb-old')}`, { encoding: 'utf16le', mode: 0o644 });
  const { status, stdout } = await init(`${sandbox.botToken}\n\n`);
  expect(readFileSync(file, 'utf8')).toBe(text(sandbox.botToken));
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(stdout).toContain('Slack refuses SLACK_APP_TOKEN');
  expect(status).toBe(1);
});

test.each([
  ['xapp-1\nxoxb-1\n', 'but this is an app-level token. Nothing is saved.'],
  ['xoxb-1\n', 'Stopped without SLACK_APP_TOKEN. Nothing is saved.'],
])('given %j it writes nothing', async (input, cause) => {
  const { folder, init } = await createNewcomer();
  expect(await init(input)).toMatchObject({ status: 1, stderr: expect.stringContaining(cause) });
  expect(readdirSync(folder)).toEqual([]);
});
