import { Command } from 'commander';
import { dateOf, type IsoDate } from '../rota/calendar/dates.js';

const MOST_WEEKS = 520;

const EXAMPLE = `
Example:
  $ cat chores.csv
  Chore,Schedule,People
  Dishes,every weekday,1
  Fridge,last Friday of the month,2
  $ chores check chores.csv --from 2026-12-28 --weeks 8

docs/import.md lists the columns, and docs/schedules.md the schedules.`;

export function checkCommand(): Command {
  return new Command('check')
    .description('show how an import would read a list of chores or people')
    .argument('<file>', 'CSV, Excel (.xlsx), Markdown or plain text')
    .option('--from <date>', 'the first day to show; a schedule with no start counts from it', 'today')
    .option('--weeks <n>', 'how many weeks to show, Monday to Sunday', '4')
    .option('--json', 'print the list as JSON')
    .addHelpText('after', EXAMPLE)
    .action(check);
}

async function check(file: string, options: { from: string; weeks: string; json?: boolean }): Promise<void> {
  const { readList } = await import('../import/read-list.js');
  const { readInputFile } = await import('../import/text-file.js');
  const { parseDate } = await import('../rota/calendar/parse-date.js');
  const { parseWholeNumber } = await import('../rota/text/numbers.js');
  const { listAsJson, listAsTable } = await import('../reports/list-report.js');

  const from = parseDate(options.from, todayHere());
  const period = { from, weeks: parseWholeNumber(options.weeks, '--weeks', 1, MOST_WEEKS) };
  const list = await readList({ bytes: readInputFile(file), fileName: file }, from);
  console.log(options.json ? JSON.stringify(listAsJson(list, period), null, 2) : listAsTable(list, period));

  if (list.ignoredColumns.length > 0) console.error(`Columns not used: ${list.ignoredColumns.join(', ')}`);
  for (const { line, message } of list.problems) console.error(`${file}, line ${line}: ${message}`);
  if (list.problems.length > 0) process.exitCode = 1;
}

function todayHere(): IsoDate {
  const now = new Date();
  return dateOf(now.getFullYear(), now.getMonth() + 1, now.getDate());
}
