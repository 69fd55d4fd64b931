import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { InputError } from '../rota/input-error.js';
import { LIMITS } from '../rota/limits.js';

/** Bytes 0x80 to 0x9F. Node 20 decodes this range as Latin-1, which loses dashes, curly quotes and the euro sign. */
const WINDOWS_1252 = '€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ';

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

/** Text in any encoding that editors and spreadsheets save: UTF-8, UTF-16 or Windows-1252, marked or not. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Encoding(bytes);
  const text = utf16 ? new TextDecoder(utf16).decode(bytes) : (decodeUtf8(bytes) ?? decodeWindows1252(bytes));
  return text.replace(/^\uFEFF+/, '');
}

function utf16Encoding(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  // Without a mark: spaces, digits and line ends leave a zero in every second byte, whatever the language.
  const sample = bytes.subarray(0, 1024);
  const zerosAt = (parity: number): number => sample.filter((byte, at) => byte === 0 && at % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.abs(even - odd) <= sample.length / 32) return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeUtf8(bytes: Uint8Array): string | undefined {
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString('latin1')
    .replace(/^ï»¿/, '')
    .replace(/[\u0080-\u009f]/g, (character) => WINDOWS_1252.charAt(character.charCodeAt(0) - 0x80));
}

export function checkFileSize(bytes: number, name = 'The file'): void {
  if (bytes <= LIMITS.fileBytes) return;
  throw new InputError(`${name} is too large: the limit is ${LIMITS.fileBytes / 1e6} MB.`);
}

export function readInputFile(path: string): Uint8Array {
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    checkFileSize(fstatSync(file).size, path);
    return readWithinLimit(file, path);
  } catch (error) {
    if (error instanceof InputError) throw error;
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot read ${path}: ${READ_FAILURES[code] ?? message}.`);
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** A pipe has no size to check beforehand, so reading stops one byte past the limit. */
function readWithinLimit(file: number, path: string): Uint8Array {
  const buffer = Buffer.alloc(LIMITS.fileBytes + 1);
  let length = 0;
  for (let read = -1; read !== 0; length += read) {
    checkFileSize(length, path);
    read = readSync(file, buffer, length, buffer.length - length, null);
  }
  return buffer.subarray(0, length);
}
