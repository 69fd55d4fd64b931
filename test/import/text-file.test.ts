import { mkdtempSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { decodeText, readInputFile } from '../../src/import/text-file.js';
import { LIMITS } from '../../src/rota/limits.js';

const TEXT = 'Café – “€5”\n';
const folder = mkdtempSync(join(tmpdir(), 'chores-'));
afterAll(() => rmSync(folder, { recursive: true }));

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8 with a mark', Buffer.from(`\ufeff${TEXT}`)],
  ['UTF-16', Buffer.from(TEXT, 'utf16le')],
  ['UTF-16 with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
  ['big-endian UTF-16', Buffer.from(TEXT, 'utf16le').swap16()],
  ['big-endian UTF-16 with a mark', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ['Windows-1252', Buffer.from('Caf\xe9 \x96 \x93\x805\x94\n', 'latin1')],
])('%s is decoded', (_, bytes) => expect(decodeText(bytes)).toBe(TEXT));

test('a file that cannot be read is named with the cause', () => {
  expect(() => readInputFile(join(folder, 'absent.csv'))).toThrow('absent.csv: there is no such file.');
  expect(() => readInputFile(folder)).toThrow('it is a folder.');
});

test('a file is read up to the limit and refused past it', () => {
  const path = join(folder, 'large.csv');
  writeFileSync(path, '');
  truncateSync(path, LIMITS.fileBytes);
  expect(readInputFile(path).length).toBe(LIMITS.fileBytes);
  truncateSync(path, LIMITS.fileBytes + 1);
  expect(() => readInputFile(path)).toThrow('the limit is 5 MB');
});
