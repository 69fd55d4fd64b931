// Times one solver on one problem, in a process of its own so that the peak memory is that solver's.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { checkPlan, solveWeek, type WeekProblem } from '../../src/allocator/index.js';
import { compare, goals } from '../allocator/brute-force.js';
import { explicitNetwork, type Network } from './solver-network.js';
import { RANGED, SHAPES, SIZES } from './solver-problems.js';

const HIGHS_SECONDS = 30;

const time = (ms: number) => `${ms.toLocaleString('en', { maximumSignificantDigits: ms < 100 ? 2 : 3 })} ms`;
const peakMemory = () => `${Math.round(process.resourceUsage().maxRSS / 1024)} MB`;

function ours(problem: WeekProblem) {
  const warm = performance.now() + 1_000;
  do checkPlan(problem, solveWeek(problem));
  while (performance.now() < warm);
  const times: number[] = [];
  for (const began = performance.now(); times.length < 5 && performance.now() - began < 5_000; ) {
    const start = performance.now();
    solveWeek(problem);
    times.push(performance.now() - start);
  }
  return `${time(times.sort((a, b) => a - b)[times.length >> 1]!)}, ${peakMemory()}`;
}

async function highs(problem: WeekProblem) {
  const network = explicitNetwork(problem);
  const solver = await (await import('highs')).default();
  const program = linearProgram(network);
  const start = performance.now();
  const solution = solver.solve(program, { time_limit: HIGHS_SECONDS });
  const figures = `${time(performance.now() - start)}, ${peakMemory()}`;
  if (solution.Status === 'Time limit reached') return `over ${HIGHS_SECONDS} s, ${peakMemory()}`;
  if (solution.Status !== 'Optimal') throw new Error(`HiGHS answered ${solution.Status}`);
  const flows = network.arcs.map((_, at) => solution.Columns[`x${at}`]!.Primal);
  return figures + verdict(problem, network, flows);
}

function ortools(problem: WeekProblem) {
  const network = explicitNetwork(problem);
  const input = JSON.stringify([
    network.supplies,
    network.arcs.map((arc) => [arc.from, arc.to, arc.capacity, arc.cost]),
  ]);
  const script = fileURLToPath(new URL('solver-ortools.py', import.meta.url));
  const output = execFileSync(process.env.ORTOOLS_PYTHON!, [script], { input, maxBuffer: 2 ** 28, encoding: 'utf8' });
  const { ms, flows } = JSON.parse(output);
  return time(ms) + verdict(problem, network, flows);
}

function linearProgram({ supplies, arcs }: Network) {
  const rows = supplies.map((): string[] => []);
  for (const [at, { from, to }] of arcs.entries()) {
    rows[from]!.push(`+ x${at}`);
    rows[to]!.push(`- x${at}`);
  }
  return [
    'Minimize',
    ...arcs.map((arc, at) => `+ ${arc.cost} x${at}`),
    'Subject To',
    ...rows.map((terms, node) => `${terms.join('\n')} = ${supplies[node]}`),
    'Bounds',
    ...arcs.map((arc, at) => `0 <= x${at} <= ${arc.capacity}`),
    'End',
  ].join('\n');
}

/** Nothing if the other solver's plan equals ours on every goal. A better one is a fault in ours. */
function verdict(problem: WeekProblem, { arcs }: Network, flows: number[]) {
  const placed = arcs.flatMap((arc, at) => (arc.seat && flows[at]! > 0.5 ? [arc.seat] : []));
  const order = compare(goals(problem, placed), goals(problem, solveWeek(problem).assignments));
  if (order < 0) throw new Error('The other solver found a better plan.');
  return order > 0 ? ' (a worse plan)' : '';
}

const [solver, name] = process.argv.slice(2) as ['ours' | 'highs' | 'ortools', string];
console.log(await { ours, highs, ortools }[solver]({ ...SIZES, ...SHAPES, ...RANGED }[name]!()));
