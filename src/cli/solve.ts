import { Command } from 'commander';
import type { WeekPlan } from '../allocator/index.js';
import { readJsonFile } from '../import/json-file.js';
import { checkProblemLimits } from '../import/problem-limits.js';
import { textTable } from '../reports/text-table.js';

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

const UNPROVED =
  'This plan is not proved best: the search for ways to keep chores apart was cut short. No plan covers more seats.';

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

function medianMs(run: () => void): number {
  const times = Array.from({ length: 5 }, () => {
    const began = performance.now();
    run();
    return performance.now() - began;
  });
  return times.sort((a, b) => a - b)[2] ?? 0;
}

function formatPlan({ assignments, uncovered, members, unproved }: WeekPlan): string {
  const empty = uncovered.reduce((seats, turn) => seats + turn.seats, 0);
  const unwanted = assignments.filter((seat) => seat.unwanted).length;
  const seats = [
    ...assignments.map((seat) => [seat.chore, seat.day ?? 'any', seat.member, seat.unwanted ? 'unwanted' : '']),
    ...uncovered.map((turn) => [turn.chore, turn.day ?? 'any', '-', `${turn.seats} uncovered`]),
  ];
  const loads = members.map(({ id, load, cost }) => [id, String(load), String(cost)]);
  return [
    ...(seats.length > 0 ? [textTable([['Chore', 'Day', 'Member', ''], ...seats])] : []),
    ...(loads.length > 0 ? [textTable([['Member', 'Load', 'Unwanted'], ...loads])] : []),
    `${assignments.length - unwanted} volunteered, ${unwanted} unwanted, ${empty} uncovered.`,
    ...(unproved ? [UNPROVED] : []),
  ].join('\n\n');
}
