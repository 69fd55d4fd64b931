import { once } from 'node:events';
import { accessSync, constants, existsSync, realpathSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { Command, InvalidArgumentError } from 'commander';
import { InputError } from '../rota/input-error.js';
import { progressBar } from './progress-bar.js';

const MOST_WEEKS = 520;

interface Options {
  weeks: number;
  json?: boolean;
  html?: string;
}

export function simulateCommand(): Command {
  return new Command('simulate')
    .description("show a team's year under Fair Chores, beside plain round-robin")
    .argument('<file>', 'the team and its chores, as JSON (see docs/simulate.md)')
    .option('--weeks <number>', `how many weeks to plan, up to ${MOST_WEEKS}`, parseWeeks, 52)
    .option('--json', "print every week's plan instead of the table")
    .option('--html <file>', 'also write a page with charts')
    .addHelpText('after', '\nExample:\n  chores simulate team.json --weeks 26 --html year.html')
    .action(run);
}

function parseWeeks(text: string): number {
  const weeks = Number(text);
  if (/^\d+$/.test(text) && weeks >= 1 && weeks <= MOST_WEEKS) return weeks;
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_WEEKS}.`);
}

async function run(file: string, { weeks, json, html }: Options): Promise<void> {
  const { readTeamFile } = await import('../import/team-file.js');
  const { compare } = await import('../rota/simulation/compare.js');
  const team = readTeamFile(file);
  if (html !== undefined) checkPagePath(html, file);

  const progress = progressBar(weeks, 'weeks');
  // Each plan is printed as it comes: ten years of a large rota would not fit in one string.
  const comparison = await compare(team, weeks, async (plan, week) => {
    if (json) await print(`${week === 1 ? '{"weeks":[' : ','}\n${JSON.stringify(plan)}`);
    if (!(json && process.stdout.isTTY)) progress.show(week);
  }).finally(progress.clear);

  const { yearText } = await import('../reports/year/text.js');
  await print(json ? '\n]}\n' : yearText(comparison));
  if (html === undefined) return;
  const { yearHtml } = await import('../reports/year/html.js');
  writing(html, () => writeFileSync(html, yearHtml(comparison)));
  console.error(`Wrote ${html}`);
}

async function print(text: string): Promise<void> {
  if (!process.stdout.write(text)) await once(process.stdout, 'drain');
}

/** Before the run, which may be long. */
function checkPagePath(page: string, teamFile: string): void {
  const exists = existsSync(page);
  if (exists && realpathSync(page) === realpathSync(teamFile)) {
    throw new InputError(`--html would overwrite the team file ${teamFile}. Give the page another name.`);
  }
  writing(page, () => accessSync(exists ? page : dirname(page), constants.W_OK));
}

const WRITE_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
};

function writing(path: string, action: () => void): void {
  try {
    action();
  } catch (error) {
    const { code = '', message } = error as NodeJS.ErrnoException;
    throw new InputError(`Cannot write ${path}: ${WRITE_FAILURES[code] ?? message}.`);
  }
}
