// npm run bench:planning [-- NAME ...]: times planWeek with ranges, unequal efforts and some weeks of history.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { planWeek } from '../../src/rota/planning/plan-week.js';
import { simulate } from '../../src/rota/simulation/simulate.js';
import type { Team } from '../../src/rota/simulation/team.js';
import { Random } from './random.js';
import { makeProblem } from './solver-problems.js';

/** The fourth week is timed, by when balances have made nearly every weight differ, and rests have begun. */
const WEEKS = 4;

const ROTAS: Record<string, { team: () => Team; seconds: number; megabytes?: number }> = {
  '150': { team: () => teamOf(150, 375), seconds: 1 },
  '1000': { team: () => teamOf(1_000, 5_000), seconds: 10, megabytes: 500 },
  '1000 with maxLoad': { team: () => teamOf(1_000, 5_000, (at) => 4 + (at % 5)), seconds: 10, megabytes: 500 },
};

function teamOf(memberCount: number, seats: number, maxLoad?: (at: number) => number): Team {
  const random = new Random(2);
  const { chores, members } = makeProblem(memberCount, seats);
  return {
    mode: 'willing',
    leeway: 1,
    credit: 1,
    chores: chores.map((chore) => ({ ...chore, effort: random.pick([0.5, 1, 1, 2, 3]) })),
    members: members.map(({ weight = 1, ...member }, at) => ({ ...member, weight, maxLoad: maxLoad?.(at) })),
  };
}

function measure(name: string) {
  const { team, seconds, megabytes = Infinity } = ROTAS[name]!;
  const { snapshot } = [...simulate(team(), WEEKS)].at(-1)!;
  const [began, cpu] = [performance.now(), process.cpuUsage()];
  const { proof } = planWeek(snapshot);
  const [took, { user, system }] = [(performance.now() - began) / 1000, process.cpuUsage(cpu)];
  const peak = Math.round(process.resourceUsage().maxRSS / 1024);
  const verdict = took < seconds && peak < megabytes ? 'met' : 'missed';
  const times = [took, (user + system) / 1e6].map((time) => `${time.toFixed(2)} s`);
  console.log(`| ${[name, snapshot.open.length, ...times, `${peak} MB`, proof, verdict].join(' | ')} |`);
}

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(ROTAS);
if (names.some((name) => !Object.hasOwn(ROTAS, name))) {
  console.error(`The rotas are: "${Object.keys(ROTAS).join('", "')}".`);
  process.exit(1);
}
if (names.length === 1) measure(names[0]!);
else {
  console.log('| Members | Seats | Time | CPU time | Peak memory | Proof | Target |\n|---|--:|--:|--:|--:|---|---|');
  // A process each, so that the peak memory is that rota's.
  const script = [...process.execArgv, fileURLToPath(import.meta.url)];
  for (const name of names) execFileSync(process.execPath, [...script, name], { stdio: 'inherit' });
}
