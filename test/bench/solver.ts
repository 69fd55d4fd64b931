// npm run bench [-- NAME ...]: prints the solver's tables of docs/performance.md.
// Set ORTOOLS_PYTHON to a Python that has OR-Tools, to time that too.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';
import { countSeats } from '../../src/allocator/index.js';
import { RANGED, SHAPES, SIZES } from './solver-problems.js';

/** Members × seats. Past this, the network with every arc written out takes gigabytes. */
const MOST_PAIRS = 1_000_000;

const chosen = process.argv.slice(2);
const names = Object.keys({ ...SIZES, ...SHAPES, ...RANGED });
if (chosen.some((name) => !names.includes(name))) {
  console.error(`The problems are: ${names.map((name) => `"${name}"`).join(', ')}.`);
  process.exit(1);
}
const wanted = (problems: object) =>
  Object.keys(problems).filter((name) => chosen.length === 0 || chosen.includes(name));

function run(solver: string, name: string) {
  const script = fileURLToPath(new URL('solver-run.ts', import.meta.url));
  return execFileSync(process.execPath, [...process.execArgv, script, solver, name], { encoding: 'utf8' }).trim();
}

const row = (cells: string[]) => console.log(`| ${cells.join(' | ')} |`);

function heading(cells: string[]) {
  console.log();
  row(cells);
  row(cells.map(() => '---'));
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}`);
const rivals = { highs: 'HiGHS', ...(process.env.ORTOOLS_PYTHON && { ortools: 'OR-Tools' }) };
heading(['Members', 'Seats', '`solveWeek`', ...Object.values(rivals)]);
for (const name of wanted(SIZES)) {
  const seats = countSeats(SIZES[name]!());
  const rival = (solver: string) => (Number(name) * seats > MOST_PAIRS ? 'not run' : run(solver, name));
  row([name, String(seats), run('ours', name), ...Object.keys(rivals).map(rival)]);
}
heading(['5,000 seats', '`solveWeek`']);
for (const name of wanted(SHAPES)) row([name, run('ours', name)]);
heading(['With ranges', '`solveWeek`']);
for (const name of wanted(RANGED)) row([name, run('ours', name)]);
