import { InputError } from '../rota/input-error.js';
import { decodeText, readInputFile } from './text-file.js';

export function readJsonFile(path: string): unknown {
  const text = decodeText(readInputFile(path));
  if (text.trim() === '') throw new InputError(`${path} is empty.`);
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path} is not valid JSON: ${describe(error as SyntaxError, text)}.`);
  }
}

/** The engine's message on one line, with a line and column in place of its offset. */
function describe(error: SyntaxError, text: string): string {
  const message = error.message.replace(/\.* is not valid JSON$/, '').replace(/[\s\p{Cc}]+/gu, ' ');
  return message.replace(/(?: in JSON)? at position (\d+).*/, (_, offset: string) => {
    const lines = text.slice(0, Number(offset)).split(/\r\n?|\n/);
    return ` at line ${lines.length}, column ${(lines.at(-1)?.length ?? 0) + 1}`;
  });
}
