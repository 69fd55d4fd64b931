// npm run bench:history: prints the table of docs/performance.md for a large team with ten years behind it.
import { postWeek } from '../../src/actions/planning/plan-week.js';
import { scopeOf } from '../../src/actions/scope.js';
import { addDays } from '../../src/rota/calendar/dates.js';
import type { Db } from '../../src/store/database.js';
import { rotas } from '../../src/store/rotas.js';
import { BotProcess } from '../soak/bot-process.js';
import { createStage, DAILY, DAY_MS } from '../soak/stage.js';
import { type Figure, percentile, report, timed } from './load-figures.js';
import { Random } from './random.js';

type See = () => { text: string } | undefined;

const MEMBERS = 150;
const PAST_WEEKS = 520;
const ROUNDS = 7;
/** The Monday of the last week in the history. */
const MONDAY = '2036-12-29';
const NOON = Date.parse(`${MONDAY}T12:00Z`);
const FRIDAY_MS = (4 * 24 + 3) * 3_600_000;

/** 300 seats a week. */
function teamOf(random: Random) {
  const chores = [
    ...Array.from({ length: 30 }, (_, index) => ({ name: `Daily ${index}`, schedule: DAILY })),
    ...Array.from({ length: 30 }, (_, index) => ({ name: `Weekly ${index}`, people: 3, effort: 2 })),
  ];
  const names = chores.map(({ name }) => name);
  const people = Array.from({ length: MEMBERS }, (_, index) => ({
    name: `Person ${index}`,
    weight: random.pick([0.5, 1, 1, 1]),
    happy: random.sample(names.slice(10), 6),
  }));
  return { settings: { zone: 'UTC' }, chores, people };
}

/** One week is really planned. The others are copies of it, each with the holders moved round, and half are done. */
async function fillHistory(db: Db) {
  await postWeek(scopeOf(db, NOON - 3 * DAY_MS, rotas.get(db, 1)), { start: MONDAY, end: addDays(MONDAY, 6) });
  const copy = (table: string, where: string, changes: Record<string, string>) => {
    const columns = (db.pragma(`table_info(${table})`) as { name: string }[]).filter(({ name }) => name !== 'id');
    const names = columns.map(({ name }) => `"${name}"`);
    const values = columns.map(({ name }) => changes[name] ?? `"${name}"`);
    return db.prepare(`INSERT INTO ${table} (${names}) SELECT ${values} FROM ${table} WHERE ${where}`);
  };
  const earlier = (column: string) => `date("${column}", :shift)`;
  const holder = `(holder_id + :back) % ${MEMBERS} + 1`;
  const copies = [
    copy('weeks', 'id = 1', { start: earlier('start'), end: earlier('end') }),
    copy('week_members', 'week_id = 1', { week_id: ':week' }),
    copy('plans', 'id = 1', { week_id: ':week' }),
    copy('seats', 'week_id = 1', {
      week_id: ':week',
      plan_id: ':week',
      date: earlier('date'),
      holder_id: holder,
      planned_holder_id: holder,
      doer_id: `iif(id % 2, ${holder}, NULL)`,
      status: "iif(id % 2, 'done', 'open')",
    }),
  ];
  db.transaction(() => {
    for (let back = 1; back < PAST_WEEKS; back++) {
      for (const statement of copies) statement.run({ back, week: back + 1, shift: `-${7 * back} days` });
    }
    db.exec('DELETE FROM outbox');
  })();
}

let now = NOON;
const stage = await createStage(() => now);
const { sandbox, database } = stage;
const bot = new BotProcess();
try {
  const { channel, people } = await stage.withDatabase(async (db) => {
    const rota = stage.addRota(db, NOON - 3 * DAY_MS, teamOf(new Random(1)));
    await fillHistory(db);
    return rota;
  });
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
  for (const person of people.slice(0, ROUNDS)) {
    const [reply, home] = [() => person.reply(), () => person.home()];
    await measure('stats', () => person.command(channel, '/chores stats'), reply, /share/);
    await measure('why', () => person.command(channel, '/chores why'), reply, /^You have/);
    await measure('home', () => person.openHome(), home, /balance/);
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
      figure('`/chores why`', 'why', 300),
      figure('`/chores stats`', 'stats', 300),
      figure('App Home', 'home'),
      figure('Planning a week', 'plan', 2000),
    ],
    [...bot.errors, ...(posts === ROUNDS ? [] : [`${posts} plans were posted, not ${ROUNDS}`])],
  );
} finally {
  await bot.kill();
  await stage.close();
}
