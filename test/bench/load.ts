// npm run bench:load [-- ROTAS ...]: prints the table of docs/performance.md for many rotas that fall due together.
import { setTimeout as sleep } from 'node:timers/promises';
import { BotProcess } from '../soak/bot-process.js';
import { createStage, DAILY, DAY_MS, type StagedRota } from '../soak/stage.js';
import { type Figure, percentile, report, timed } from './load-figures.js';
import { Random } from './random.js';

const SIZES = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [50, 150, 500];
const PEOPLE = 20;
const COMMANDS_A_SECOND = 50;
const COMMANDS = ['', '', 'week next', 'why next', 'stats', 'list', 'help', 'done next Bins'];
const LEAST_MS = 60_000;
const MOST_MS = 300_000;
const IDLE_MS = 10_000;
/** How much more a rota may cost in the largest run than in the smallest. */
const MOST_GROWTH = 1.5;
const DUE = Date.parse('2027-01-08T15:00Z');

const CHORES = [
  ...['Dishes', 'Coffee machine', 'Post', 'Lock up'].map((name) => ({ name, schedule: DAILY })),
  ...['Bins', 'Fridge', 'Plants', 'Supplies', 'Recycling', 'Towels'].map((name) => ({ name, people: 2 })),
];

function teamOf(random: Random) {
  const names = CHORES.map(({ name }) => name);
  const people = Array.from({ length: PEOPLE }, (_, index) => ({
    name: `Person ${index}`,
    happy: random.sample(names, 3),
  }));
  return { settings: { zone: 'Europe/London' }, chores: CHORES, people };
}

/** Each goes out on time, whether or not those before it have been acked. Resolves to how long each ack took. */
async function sendCommands(rotas: StagedRota[], random: Random, isOver: () => boolean) {
  const began = performance.now();
  const acks: Promise<number>[] = [];
  while (!isOver()) {
    const { channel, people } = random.pick(rotas);
    const [person, line] = [random.pick(people), `/chores ${random.pick(COMMANDS)}`];
    acks.push(timed(() => person.command(channel, line)).catch(() => Infinity));
    await sleep(Math.max(0, began + (acks.length * 1000) / COMMANDS_A_SECOND - performance.now()));
  }
  return Promise.all(acks);
}

async function measure(size: number) {
  const random = new Random(size);
  let offset = DUE - Date.now();
  const stage = await createStage(() => Date.now() + offset);
  const { sandbox, database } = stage;
  const bot = new BotProcess();
  const usage = async () => (await bot.ask<{ peakBytes: number; bytes: number; cpuMs: number }>('usage'))!;
  try {
    return await stage.withDatabase(async (db) => {
      const seed = () => Array.from({ length: size }, () => stage.addRota(db, DUE - 2 * DAY_MS, teamOf(random)));
      const rotas = db.transaction(seed)();
      // Their welcomes went out days ago.
      db.exec('DELETE FROM outbox');
      sandbox.rateLimits.enforced = true;
      offset = DUE - Date.now();
      await bot.start(sandbox, { database, time: DUE, paced: true });
      await sleep(IDLE_MS);
      const idle = await usage();

      const began = performance.now();
      const elapsed = () => performance.now() - began;
      const count = (sql: string) => db.prepare(`SELECT count(*) FROM ${sql}`).pluck().get();
      let [storedMs, postedMs] = [Infinity, Infinity];
      const watch = setInterval(() => {
        if (count('weeks') === size) storedMs = Math.min(storedMs, elapsed());
        if (count(`outbox WHERE "key" LIKE 'plan:%' AND ts IS NOT NULL`) === size)
          postedMs = Math.min(postedMs, elapsed());
      }, 100);
      const isOver = () => elapsed() > (postedMs === Infinity ? MOST_MS : LEAST_MS);
      await bot.ask('keepTicking');
      const acks = await sendCommands(rotas, random, isOver).finally(() => clearInterval(watch));
      const busy = await usage();
      const faults = bot.errors.length + sandbox.refusals.length;
      for (const fault of [...bot.errors, ...sandbox.refusals].slice(0, 3)) console.error(fault);
      return { size, acks, storedMs, postedMs, idle, busy, faults, limited: sandbox.rateLimits.exceeded };
    });
  } finally {
    await bot.kill();
    await stage.close();
  }
}

type Run = Awaited<ReturnType<typeof measure>>;

const FIGURES: Figure<Run>[] = [
  { name: 'Commands sent', unit: '', of: ({ acks }) => acks.length },
  { name: 'Ack, 99th percentile', unit: 'ms', of: ({ acks }) => percentile(acks, 0.99), under: 200 },
  { name: 'Slowest ack', unit: 'ms', of: ({ acks }) => percentile(acks, 1), under: 3000 },
  { name: 'All plans stored', unit: 's', of: ({ storedMs }) => storedMs / 1000, under: 60 },
  { name: 'All plans posted', unit: 's', of: ({ postedMs }) => postedMs / 1000 },
  { name: 'Calls refused as too fast', unit: '', of: ({ limited }) => limited, under: 1 },
  { name: 'Errors', unit: '', of: ({ faults }) => faults, under: 1 },
  { name: 'Processor time', unit: 's', of: ({ idle, busy }) => (busy.cpuMs - idle.cpuMs) / 1000 },
  { name: 'Peak memory', unit: 'MB', of: ({ busy }) => busy.peakBytes / 1e6, under: 300 },
  { name: 'Idle memory', unit: 'MB', of: ({ idle }) => idle.bytes / 1e6, under: 150 },
];

const runs: Run[] = [];
for (const size of SIZES) {
  console.error(`${size} rotas…`);
  runs.push(await measure(size));
}
const [least, most] = [runs[0]!, runs.at(-1)!];
const steep = FIGURES.filter(({ name }) => ['Processor time', 'Peak memory'].includes(name))
  .filter(({ of }) => of(most) / most.size > (MOST_GROWTH * of(least)) / least.size)
  .map(({ name }) => `${name} grows faster than the number of rotas`);
report(
  runs.map((run) => [`${run.size} rotas`, run]),
  FIGURES,
  steep,
);
