// npm run bench:fairness: prints what each leeway gives and costs over a year, for made-up teams of four kinds.
import { sum } from '../../src/rota/lists.js';
import { compare } from '../../src/rota/simulation/compare.js';
import type { Outcome } from '../../src/rota/simulation/outcome.js';
import { seatsOf, type Team } from '../../src/rota/simulation/team.js';
import { KINDS, madeUpTeam } from './made-up-teams.js';
import { Random } from './random.js';

const TEAMS_OF_A_KIND = 10;
const WEEKS = 52;

/** The furthest that anyone in any team was from fair, in largest chores, and the teams' mean part of unwanted seats. */
function cell(teams: Team[], outcomes: Outcome[]) {
  const furthest = teams.map(
    ({ chores }, at) => outcomes[at]!.furthest / Math.max(...chores.map(({ effort }) => effort!)),
  );
  const unwanted = teams.map((team, at) => outcomes[at]!.unwanted / (WEEKS * seatsOf(team).length));
  return `${Math.max(...furthest).toFixed(1)}, ${((100 * sum(unwanted, (part) => part)) / teams.length).toFixed(1)}%`;
}

console.log('| Teams | Leeway 1 | Leeway 2 | No limit | Round-robin |\n|---|--:|--:|--:|--:|');
for (const [name, kind] of Object.entries(KINDS)) {
  const random = new Random(1);
  const teams = Array.from({ length: TEAMS_OF_A_KIND }, () => madeUpTeam(random, kind));
  const cells: string[] = [];
  for (const leeway of [1, 2, 'none'] as const) {
    const years = await Promise.all(teams.map((team) => compare({ ...team, leeway }, WEEKS)));
    cells.push(
      cell(
        teams,
        years.map(({ fair }) => fair),
      ),
    );
    if (leeway === 'none')
      cells.push(
        cell(
          teams,
          years.map(({ roundRobin }) => roundRobin),
        ),
      );
  }
  console.log(`| ${[name, ...cells].join(' | ')} |`);
}
