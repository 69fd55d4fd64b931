// Shared by the benchmarks that drive the real bot.
import { cpus } from 'node:os';

export interface Figure<Run> {
  name: string;
  unit: string;
  of(run: Run): number;
  /** The target: every run must be under this. */
  under?: number;
}

export function percentile(values: number[], share: number) {
  return values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1] ?? Number.NaN;
}

export async function timed(work: () => Promise<unknown>) {
  const began = performance.now();
  await work();
  return performance.now() - began;
}

const amount = (value: number, unit: string) =>
  `${value.toLocaleString('en', { maximumFractionDigits: unit === 's' ? 1 : 0 })} ${unit}`.trim();

/** Prints a Markdown table with a column for each run, and then the targets that were missed. */
export function report<Run>(columns: [string, Run][], figures: Figure<Run>[], otherMisses: string[] = []) {
  const row = (cells: string[]) => console.log(`| ${cells.join(' | ')} |`);
  const target = ({ under, unit }: Figure<Run>) =>
    under === undefined ? '' : under === 1 ? 'none' : `under ${amount(under, unit)}`;
  const heading = ['', ...columns.map(([name]) => name), 'Target'];
  console.log(`\nNode ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n`);
  row(heading);
  row(heading.map(() => '---'));
  for (const figure of figures) {
    row([figure.name, ...columns.map(([, run]) => amount(figure.of(run), figure.unit)), target(figure)]);
  }
  const misses = [
    ...figures.flatMap(({ name, of, under }) =>
      columns.flatMap(([column, run]) => (under === undefined || of(run) < under ? [] : `${name}, ${column}`)),
    ),
    ...otherMisses,
  ];
  console.log(misses.length === 0 ? '\nEvery target is met.' : `\nMissed:\n- ${misses.join('\n- ')}`);
  process.exitCode = misses.length === 0 ? 0 : 1;
}
