import { Command } from 'commander';
import type { WeekPlan, WeekProblem } from '../allocator/index.js';
import { countSeats, turnsOf } from '../allocator/week/week.js';
import { readJsonFile } from '../files/json-file.js';
import { InputError } from '../rota/input-error.js';
import { checkCount, LIMITS } from '../rota/limits.js';

const EXAMPLE = `
Example:
  $ cat week.json
  {
    "chores": [{ "id": "dishes", "days": ["mon", "tue"] }, { "id": "bins" }],
    "members": [
      { "id": "ana", "accepts": ["dishes"], "cap": 1 },
      { "id": "ben", "weight": 2, "cannot": ["bins"], "away": ["mon"] }
    ]
  }
  $ chores solve week.json

docs/library.md describes every field.`;

export function solveCommand(): Command {
  return new Command('solve')
    .description('find the fairest plan for one week')
    .argument('<file>', "the week's chores and members, as JSON")
    .option('--json', 'print the plan as JSON')
    .option('--time', 'also print the median time of five warm solves, on stderr')
    .addHelpText('after', EXAMPLE)
    .action(async (file: string, options: { json?: boolean; time?: boolean }) => {
      const { checkPlan, parseWeekProblem, solveWeek } = await import('../allocator/index.js');
      const problem = parseWeekProblem(readJsonFile(file));
      checkProblemLimits(problem);
      const plan = solveWeek(problem);
      checkPlan(problem, plan);
      console.log(options.json ? JSON.stringify(plan, null, 2) : formatPlan(plan));
      if (options.time) console.error(`solve ms: ${medianMs(() => solveWeek(problem)).toFixed(1)}`);
    });
}

export function checkProblemLimits(problem: WeekProblem): void {
  checkCount('members', problem.members.length);
  checkCount('chores', problem.chores.length);
  checkCount('seats', countSeats(problem));
  const atMost = (limit: number, found: number, what: string, id: string): void => {
    if (found <= limit) return;
    const name = JSON.stringify(id.length > 40 ? `${id.slice(0, 40)}…` : id);
    throw new InputError(`The ${what} ${name} can be at most ${limit.toLocaleString('en')}, not ${found}.`);
  };
  for (const { id } of [...problem.chores, ...problem.members])
    atMost(LIMITS.nameLength, [...id].length, 'length of', id);
  for (const chore of problem.chores) {
    atMost(LIMITS.effort, chore.effort ?? 1, 'effort of', chore.id);
    for (const { people } of turnsOf(chore)) atMost(LIMITS.people, people, 'number of people for', chore.id);
  }
  for (const { id, weight = 1 } of problem.members) atMost(LIMITS.weight, weight, 'weight of', id);
}

function medianMs(run: () => void): number {
  const times = Array.from({ length: 5 }, () => {
    const began = performance.now();
    run();
    return performance.now() - began;
  });
  return times.sort((a, b) => a - b)[2] ?? 0;
}

function formatPlan({ assignments, uncovered, members }: WeekPlan): string {
  const empty = uncovered.reduce((seats, turn) => seats + turn.seats, 0);
  const unwanted = assignments.filter((seat) => seat.unwanted).length;
  const seats = [
    ...assignments.map((seat) => [seat.chore, seat.day ?? 'any', seat.member, seat.unwanted ? 'unwanted' : '']),
    ...uncovered.map((turn) => [turn.chore, turn.day ?? 'any', '-', `${turn.seats} uncovered`]),
  ];
  const loads = members.map(({ id, load, cost }) => [id, String(load), String(cost)]);
  return [
    ...(seats.length > 0 ? [table([['Chore', 'Day', 'Member', ''], ...seats])] : []),
    ...(loads.length > 0 ? [table([['Member', 'Load', 'Unwanted'], ...loads])] : []),
    `${assignments.length - unwanted} volunteered, ${unwanted} unwanted, ${empty} uncovered.`,
  ].join('\n\n');
}

function table(rows: string[][]): string {
  // A control character in an id would break the row, or command the terminal.
  const cells = rows.map((row) => row.map((cell) => cell.replace(/\p{Cc}/gu, ' ')));
  const widths = cells.reduce<number[]>((most, row) => row.map((cell, at) => Math.max(cell.length, most[at] ?? 0)), []);
  const line = (row: string[]): string => row.map((cell, at) => cell.padEnd(widths[at] ?? 0)).join('  ');
  return cells.map((row) => line(row).trimEnd()).join('\n');
}
