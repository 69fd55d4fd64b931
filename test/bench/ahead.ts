// npm run bench:ahead: the real bot plans 26 weeks for 150 people while a bystander types commands. Then one is killed half-way.
import { setTimeout as sleep } from 'node:timers/promises';
import { BotProcess } from '../soak/bot-process.js';
import { createStage, DAILY, DAY_MS } from '../soak/stage.js';
import { type Figure, percentile, report, timed } from './load-figures.js';
import { Random } from './random.js';

const [PEOPLE, WEEKS] = [150, 26];
const NOW = Date.parse('2027-01-06T10:00Z');
const COMMAND = '/chores run until 2027-07-11';
const BETWEEN_COMMANDS_MS = 50;
const MOST_MS = 120_000;

const random = new Random(1);
const numbered = (name: string, length: number) => Array.from({ length }, (_, at) => ({ name: `${name} ${at}` }));
const CHORES = [
  ...numbered('Daily', 25).map((chore) => ({ ...chore, schedule: DAILY })),
  ...numbered('Weekly', 100).map((chore) => ({ ...chore, people: 2 })),
].map((chore) => ({ ...chore, effort: random.pick([0.5, 1, 1, 2, 3]) }));
const SEATS_A_WEEK = 25 * 7 + 100 * 2;
const TEAM = {
  settings: { zone: 'Europe/London' },
  chores: CHORES,
  people: numbered('Person', PEOPLE).map((person) => ({
    ...person,
    happy: random.sample(CHORES, 12).map(({ name }) => name),
  })),
};

/** Kills the bot once it has stored this many weeks. */
async function planUntilStored(weeks: number) {
  const stage = await createStage(() => NOW);
  const bot = new BotProcess();
  try {
    const run = await stage.withDatabase(async (db) => {
      const { channel, people } = stage.addRota(db, NOW - DAY_MS, TEAM);
      const [manager, bystander] = [people[0]!, people[1]!];
      await bot.start(stage.sandbox, { database: stage.database, time: NOW, paced: true });
      await bystander.command(channel, '/chores help');
      const cpuMs = async () => (await bot.ask<{ cpuMs: number }>('usage'))!.cpuMs;
      const [cpuBefore, began] = [await cpuMs(), performance.now()];
      const stored = () => db.prepare('SELECT count(*) FROM weeks').pluck().get() as number;

      const acks = [timed(() => manager.command(channel, COMMAND))];
      while (stored() < weeks && performance.now() - began < MOST_MS) {
        acks.push(timed(() => bystander.command(channel, '/chores')).catch(() => Infinity));
        await sleep(BETWEEN_COMMANDS_MS);
      }
      const [ms, cpu] = [performance.now() - began, (await cpuMs()) - cpuBefore];
      const ackMs = await Promise.all(acks);
      await bot.kill();
      const reports = manager.messages(channel).filter(({ text }) => /weeks are done/.test(text)).length;
      return { ms, cpu, ackMs, reports };
    });
    const sql = 'SELECT (SELECT count(holder_id) FROM seats WHERE week_id = weeks.id) FROM weeks';
    const sizes = await stage.withDatabase((db) => db.prepare(sql).pluck().all() as number[]);
    return { ...run, sizes, faults: bot.errors.length + stage.sandbox.refusals.length };
  } finally {
    await bot.kill();
    await stage.close();
  }
}

const [whole, killed] = [await planUntilStored(WEEKS), await planUntilStored(WEEKS / 2)];
const FIGURES: Figure<typeof whole>[] = [
  { name: 'Weeks stored', unit: '', of: ({ sizes }) => sizes.length },
  { name: 'Time', unit: 's', of: ({ ms }) => ms / 1000, under: 30 },
  { name: 'Processor time', unit: 's', of: ({ cpu }) => cpu / 1000 },
  { name: 'Progress reports', unit: '', of: ({ reports }) => reports },
  { name: 'Commands', unit: '', of: ({ ackMs }) => ackMs.length },
  { name: 'Ack, median', unit: 'ms', of: ({ ackMs }) => percentile(ackMs, 0.5) },
  { name: 'Ack, slowest', unit: 'ms', of: ({ ackMs }) => percentile(ackMs, 1), under: 3_000 },
  {
    name: 'Weeks that are not whole',
    unit: '',
    of: ({ sizes }) => sizes.filter((size) => size !== SEATS_A_WEEK).length,
    under: 1,
  },
  { name: 'Errors', unit: '', of: ({ faults }) => faults, under: 1 },
];
report(
  [
    [`${WEEKS} weeks`, whole],
    ['Killed half-way', killed],
  ],
  FIGURES,
  [
    ...(whole.sizes.length === WEEKS && whole.reports > 0
      ? []
      : ['Not every week was planned, or no progress was shown']),
    ...(killed.sizes.length < WEEKS ? [] : ['The kill came too late to interrupt anything']),
  ],
);
