const WIDTH = 30;
/** A run that ends sooner than this never shows a bar. */
const QUIET_MS = 500;
const CLEAR_LINE = '\r\u001b[K';

export interface ProgressBar {
  show(done: number): void;
  clear(): void;
}

/** A one-line bar, drawn only on a terminal. */
export function progressBar(
  total: number,
  unit: string,
  stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
  now: () => number = Date.now,
): ProgressBar {
  const began = now();
  let drawn = false;
  return {
    show(done: number): void {
      if (!stream.isTTY || now() - began < QUIET_MS) return;
      const bar = '#'.repeat(Math.round((WIDTH * done) / total)).padEnd(WIDTH, '-');
      stream.write(`${CLEAR_LINE}[${bar}] ${done} of ${total} ${unit}`);
      drawn = true;
    },
    clear(): void {
      if (drawn) stream.write(CLEAR_LINE);
    },
  };
}
