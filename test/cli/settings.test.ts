import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { readValues, SETTING_NAMES, settingsFrom } from '../../src/cli/settings/settings.js';
import { docTable } from '../support/doc-tables.js';
import { scratchFolder } from '../support/scratch-folder.js';

const TOKENS = { SLACK_BOT_TOKEN: 'xoxb-1-secret', SLACK_APP_TOKEN: 'xapp-1-secret' };
const CLEAN = 'SLACK_BOT_TOKEN=xoxb-1-secret\nSLACK_APP_TOKEN=xapp-1-secret\n';

function read(content: string | Uint8Array, env = {}) {
  const file = join(scratchFolder(), '.env');
  writeFileSync(file, content);
  return settingsFrom(readValues(env, file));
}

test.each([
  ['clean', CLEAN],
  ['with a byte-order mark and CRLF', `\ufeff${CLEAN.replaceAll('\n', '\r\n')}`],
  ['in UTF-16', Buffer.from(`\ufeff${CLEAN}`, 'utf16le')],
  ['in big-endian UTF-16 with no mark', Buffer.from(CLEAN, 'utf16le').swap16()],
  ['with quotes, spaces and comments', CLEAN.replace(/=(.*)/g, ' = " $1 " # pasted')],
  ['with curly quotes and a no-break space', CLEAN.replace(/=(.*)/g, '=“$1”\u00a0')],
  ['for a shell, in lower case', CLEAN.toLowerCase().replace(/^s/gm, 'export s')],
  ['with blank values', `${CLEAN}PORT=\nDATABASE_PATH=""\nLOG_LEVEL= \nSLACK_API_URL=\n`],
])('a file %s', (_, content) => {
  expect(read(content)).toEqual({
    slack: { apiUrl: 'https://slack.com/api/', botToken: 'xoxb-1-secret', appToken: 'xapp-1-secret' },
    databasePath: resolve('chores.db'),
    logLevel: 'info',
  });
});

test('the environment wins over the file, unless it is blank', () => {
  const env = { SLACK_BOT_TOKEN: '"xoxb-2"', SLACK_APP_TOKEN: '', LOG_LEVEL: 'WARN', DATABASE_PATH: '~/a.db' };
  expect(read(`${CLEAN}SLACK_API_URL=http://127.0.0.1:1/api`, env)).toMatchObject({
    slack: { botToken: 'xoxb-2', appToken: 'xapp-1-secret', apiUrl: 'http://127.0.0.1:1/api/' },
    databasePath: join(homedir(), 'a.db'),
    logLevel: 'warn',
  });
});

test('the proxy may be named in lower case, and without its scheme', () => {
  expect(read(CLEAN, { https_proxy: 'proxy.example:3128', no_proxy: '.example' }).slack.proxy).toEqual({
    url: 'http://proxy.example:3128',
    except: '.example',
  });
});

test('HTTP has a port by default', () => {
  expect(settingsFrom({ SLACK_BOT_TOKEN: 'xoxb-1', SLACK_SIGNING_SECRET: 'abc' }).slack.port).toBe(3000);
});

test.each([
  [{ SLACK_BOT_TOKEN: undefined }, 'SLACK_BOT_TOKEN is not set'],
  [{ SLACK_APP_TOKEN: undefined }, 'SLACK_APP_TOKEN for Socket Mode, or SLACK_SIGNING_SECRET for HTTP'],
  [{ SLACK_BOT_TOKEN: 'xapp-1-secret', SLACK_APP_TOKEN: 'xoxb-1-secret' }, 'are swapped'],
  [{ SLACK_BOT_TOKEN: 'xoxp-1-secret' }, "starts with xoxb-, but this is a user's token"],
  [{ SLACK_APP_TOKEN: 'xoxb-1-secret' }, 'starts with xapp-, but this is a bot token'],
  [{ SLACK_BOT_TOKEN: 'xoxb-1-secret…' }, 'stray characters'],
  [{ SLACK_SIGNING_SECRET: 'xapp-1-secret' }, 'SLACK_SIGNING_SECRET holds a token'],
  [{ PORT: '65536' }, 'PORT must be a whole number'],
  ...['PORT', 'LISTEN_ADDRESS', 'SLACK_API_URL', 'HTTPS_PROXY', 'LOG_LEVEL'].map((name) => [
    { [name]: 'xoxb-1-secret' },
    `${name} must`,
  ]),
])('%o gets one line without the value', (values, cause) => {
  const attempt = () => settingsFrom({ ...TOKENS, ...(values as object) });
  expect(attempt).toThrow(cause as string);
  expect(attempt).not.toThrow(/1-secret|\n/);
});

test('.env.example and the manual have every setting, and no other', () => {
  const example = [...readFileSync('.env.example', 'utf8').matchAll(/^(?:# )?(\w+)=/gm)].map(([, name]) => name);
  const manual = docTable('operations.md', 'Settings').map(([name]) => name!.replaceAll('`', ''));
  expect(new Set(example)).toEqual(new Set(SETTING_NAMES));
  expect(manual).toEqual(SETTING_NAMES);
});
