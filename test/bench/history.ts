// npm run bench:history: prints the table of docs/performance.md for a large team with ten years behind it.
import { statSync } from 'node:fs';
import { BotProcess } from '../soak/bot-process.js';
import { createStage, DAY_MS } from '../soak/stage.js';
import { type Figure, percentile, report, timed } from './load-figures.js';
import { addTenYears, NOON } from './long-history.js';

type See = () => { text: string } | undefined;

const ROUNDS = 7;
const FRIDAY_MS = (4 * 24 + 3) * 3_600_000;

let now = NOON;
const stage = await createStage(() => now);
const { sandbox, database } = stage;
const bot = new BotProcess();
try {
  const { channel, people } = await addTenYears(stage);
  const megabytes = statSync(database).size / 1e6;
  await bot.start(sandbox, { database, time: now, paced: false });

  const times: Record<string, number[]> = { why: [], stats: [], home: [], plan: [] };
  /** From the act until its answer is on the person's screen. */
  async function measure(name: string, act: () => Promise<unknown>, see: See, wanted: RegExp) {
    const before = see()?.text;
    let text = '';
    const shown = async () => {
      text = await sandbox.until(() => (see()?.text === before ? undefined : see()?.text));
    };
    times[name]!.push(await timed(() => Promise.all([shown(), act()])));
    if (!wanted.test(text)) throw new Error(`The answer to ${name} was: ${text}`);
    await bot.ask('settled');
  }
  for (const person of people.slice(0, ROUNDS + 1)) {
    const [reply, home] = [() => person.reply(), () => person.home()];
    await measure('stats', () => person.command(channel, '/chores stats'), reply, /in the 12 weeks/);
    await measure('why', () => person.command(channel, '/chores why'), reply, /^You have/);
    await measure('home', () => person.openHome(), home, /balance/);
    // The first round also loads and compiles code, in the sandbox as in the bot.
    if (person === people[0]) for (const each of Object.values(times)) each.length = 0;
  }
  // Each tick reads the channel, plans the week and stores it. Sending comes after.
  for (let week = 0; week < ROUNDS; week++) {
    now = NOON + FRIDAY_MS - DAY_MS / 24 + week * 7 * DAY_MS;
    await bot.ask('setClock', now);
    await bot.ask('tick').then(() => bot.ask('settled'));
    now += DAY_MS / 24;
    await bot.ask('setClock', now);
    times.plan!.push(await timed(() => bot.ask('tick')));
    await bot.ask('settled');
  }

  const posts = sandbox.messages(channel).filter(({ threadTs }) => !threadTs).length;
  type Summary = (values: number[]) => number;
  const figure = (name: string, key: string, under?: number): Figure<Summary> => ({
    name,
    unit: 'ms',
    under,
    of: (summarise) => summarise(times[key]!),
  });
  report<Summary>(
    [
      ['Median', (values) => percentile(values, 0.5)],
      ['Slowest', (values) => percentile(values, 1)],
    ],
    [
      figure('`/chores why`', 'why', 100),
      figure('`/chores stats`', 'stats', 100),
      figure('App Home', 'home', 100),
      figure('Planning a week', 'plan', 2000),
      { name: 'Size on disk', unit: 'MB', under: 120, of: () => megabytes },
    ],
    [...bot.errors, ...(posts === ROUNDS ? [] : [`${posts} plans were posted, not ${ROUNDS}`])],
  );
} finally {
  await bot.kill();
  await stage.close();
}
