// The built bot in a process of its own, which does as BotProcess tells it. Plain JavaScript, so that what is
// measured and killed is the bot and not a TypeScript loader.
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { startBot } from '../../dist/app/bot.js';
import { keepHeapSmall } from '../../dist/app/heap.js';
import { createLog } from '../../dist/app/log.js';
import { openDatabase } from '../../dist/store/database.js';

keepHeapSmall();

const die = () => process.kill(process.pid, 'SIGKILL');
let db;
let bot;
let now;
let onPost;
const delays = monitorEventLoopDelay();

const realFetch = globalThis.fetch;
globalThis.fetch = (url, init) => {
  const answer = realFetch(url, init);
  return onPost && String(url).endsWith('chat.postMessage') ? onPost(answer) : answer;
};

const orders = {
  /** A paced bot's clock runs on from `time`. Any other stands still until it is set. */
  async start({ slack, database, time, paced }) {
    const offset = time - Date.now();
    now = time;
    db = openDatabase(database);
    const log = createLog('error', { write: (line) => process.send({ log: line }) });
    bot = await startBot({ slack, db, log, paced, now: () => (paced ? Date.now() + offset : now) });
  },
  setClock(time) {
    now = time;
  },
  tick: () => bot.tick(),
  keepTicking: () => bot.keepTicking(),
  settled: () => bot.settled(),
  /** The bot never hears the answer to a post. With no patience, Slack may not have the post yet either. */
  dieInPost({ count, patienceMs }) {
    onPost = (answer) => (--count > 0 ? answer : Promise.race([answer, sleep(patienceMs)]).then(die, die));
  },
  /** Between a row's change and its commit. */
  dieInWrite(count) {
    db.function('die_in_turn', () => (--count > 0 ? null : die()));
    for (const table of ['seats', 'chores', 'members', 'outbox']) {
      for (const change of ['INSERT', 'UPDATE']) {
        db.exec(
          `CREATE TEMP TRIGGER die_${table}_${change} AFTER ${change} ON ${table} BEGIN SELECT die_in_turn(); END`,
        );
      }
    }
  },
  /** The longest that the main thread has been held up since this was last asked, in milliseconds. */
  async longestStall() {
    const ms = delays.max / 1e6;
    delays.reset();
    delays.enable();
    // It takes two samples to measure the first delay.
    await sleep(30);
    return ms;
  },
  usage() {
    const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
    return { peakBytes: maxRSS * 1024, bytes: process.memoryUsage.rss(), cpuMs: (userCPUTime + systemCPUTime) / 1000 };
  },
};

process.on('message', async ({ id, order, argument }) => {
  try {
    process.send({ id, result: await orders[order](argument) });
  } catch (error) {
    process.send({ id, error: error.message });
  }
});
process.on('disconnect', die);
process.send({ id: 0 });
