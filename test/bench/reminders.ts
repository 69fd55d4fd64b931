// npm run bench:reminders: how long the real bot takes to send 400 reminders, and then 4,000, with its pacing off.
import { startBot } from '../../src/app/bot.js';
import { createLog } from '../../src/app/log.js';
import { createStage, DAILY, DAY_MS } from '../soak/stage.js';
import { type Figure, report, timed } from './load-figures.js';

const PEOPLE = 20;
const MOST_GROWTH = 15;
const DUE = Date.parse('2027-01-08T15:00Z');
const MONDAY_MORNING = Date.parse('2027-01-11T09:00Z');

const numbered = (name: string) => Array.from({ length: PEOPLE }, (_, index) => ({ name: `${name} ${index}` }));
/** Everyone has one chore on Monday. */
const TEAM = {
  settings: { zone: 'Europe/London' },
  people: numbered('Person'),
  chores: numbered('Chore').map((chore) => ({ ...chore, schedule: { ...DAILY, weekdays: ['mon' as const] } })),
};

async function measure(reminders: number) {
  let now = DUE;
  const stage = await createStage(() => now);
  const { apiUrl, botToken, appToken, calls } = stage.sandbox;
  const posts = () => calls.filter(({ method, outcome }) => method === 'chat.postMessage' && outcome === 'ok').length;
  try {
    return await stage.withDatabase(async (db) => {
      db.transaction(() => Array.from({ length: reminders / PEOPLE }, () => stage.addRota(db, DUE - DAY_MS, TEAM)))();
      const slack = { apiUrl, botToken, appToken };
      const bot = await startBot({ slack, db, log: createLog('warn'), now: () => now, paced: false });
      const tick = () => bot.tick().then(bot.settled);
      // Each tick reads only so many channels, and those readings are not what is measured.
      for (let ticks = 0; ticks < 4; ticks++) await tick();
      now = MONDAY_MORNING - 60_000;
      await tick();

      const [postsBefore, cpuBefore] = [posts(), process.cpuUsage()];
      now = MONDAY_MORNING;
      const ms = await timed(tick);
      const { user, system } = process.cpuUsage(cpuBefore);
      await bot.stop();
      return { reminders, sent: posts() - postsBefore, ms, cpuMs: (user + system) / 1000 };
    });
  } finally {
    await stage.close();
  }
}

type Run = Awaited<ReturnType<typeof measure>>;

// A first run warms the compiler up, which would otherwise flatter the ratio.
await measure(400);
const [few, many] = [await measure(400), await measure(4000)];
const FIGURES: Figure<Run>[] = [
  { name: 'Not sent', unit: '', of: ({ reminders, sent }) => Math.abs(reminders - sent), under: 1 },
  { name: 'All sent', unit: 's', of: ({ ms }) => ms / 1000 },
  { name: 'Processor time', unit: 's', of: ({ cpuMs }) => cpuMs / 1000 },
  { name: 'Time, as a multiple of the first', unit: '', of: ({ ms }) => ms / few.ms, under: MOST_GROWTH },
];
report(
  [few, many].map((run) => [`${run.reminders.toLocaleString('en')} reminders`, run]),
  FIGURES,
);
