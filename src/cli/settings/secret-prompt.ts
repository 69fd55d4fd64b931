import { createInterface } from 'node:readline';

export interface SecretPrompt {
  /** Undefined once the input has ended, or after Ctrl+C. */
  ask(question: string): Promise<string | undefined>;
  close(): void;
}

/** Reads lines from a terminal without showing them, or from a pipe. */
export function secretPrompt(): SecretPrompt {
  // As a terminal, readline turns the echo off and does its own, which without an output goes nowhere.
  const input = createInterface({ input: process.stdin, terminal: process.stdin.isTTY, historySize: 0 });
  const lines = input[Symbol.asyncIterator]();
  return {
    async ask(question) {
      process.stdout.write(question);
      const { value } = await lines.next();
      process.stdout.write('\n');
      return value;
    },
    close: () => input.close(),
  };
}
