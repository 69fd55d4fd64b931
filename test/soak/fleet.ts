import { setTimeout as sleep } from 'node:timers/promises';
import type { Random } from '../bench/random.js';
import { BotProcess } from './bot-process.js';
import type { Stage } from './stage.js';

const START_ATTEMPTS = 20;

/** Runs bots on one database as a service manager would, and kills them. */
export class Fleet {
  readonly kills = { 'in a post': 0, 'in a write': 0, 'at a random moment': 0, 'when idle': 0 };
  /** Errors that no injected fault explains, and ends that we did not cause. */
  readonly surprises: string[] = [];
  private bots: BotProcess[] = [];
  /** Loading takes longer than a day of the soak, so the next bots load meanwhile. */
  private readonly spares = [new BotProcess(), new BotProcess()];

  constructor(private readonly stage: Stage) {}

  async all(order: string, argument?: unknown) {
    await Promise.all(this.bots.map((bot) => bot.ask(order, argument)));
  }

  async keep(size: number, time: number) {
    for (const bot of this.bots.filter(({ isAlive }, index) => !isAlive || index >= size)) await this.retire(bot);
    for (let failures = 0; this.bots.length < size; ) {
      const bot = this.spares.shift()!;
      this.spares.push(new BotProcess());
      this.bots.push(bot);
      try {
        await bot.start(this.stage.sandbox, { database: this.stage.database, time, paced: false });
      } catch (error) {
        // Slack may fail the first call too.
        await this.retire(bot);
        if (++failures === START_ATTEMPTS) throw error;
      }
    }
    await this.all('setClock', time);
  }

  /** One bot dies during `work` or, if the chosen point never comes, just after it. */
  async killDuring(work: () => Promise<void>, random: Random) {
    const bot = random.pick(this.bots);
    const point = random.pick(['in a post', 'in a write', 'at a random moment'] as const);
    const [count, patienceMs] = [random.between(1, 3), random.pick([0, 5, 1000])];
    const [writes, momentMs] = [random.between(1, 40), random.between(0, 80)];
    if (point === 'in a post') await bot.ask('dieInPost', { count, patienceMs });
    if (point === 'in a write') await bot.ask('dieInWrite', writes);
    const timed = point === 'at a random moment' && sleep(momentMs).then(() => bot.kill());
    await work();
    this.kills[bot.isAlive ? 'when idle' : point]++;
    await Promise.all([timed, bot.kill()]);
  }

  async close() {
    for (const bot of [...this.bots, ...this.spares.splice(0)]) await this.retire(bot);
  }

  private async retire(bot: BotProcess) {
    await bot.kill();
    this.bots = this.bots.filter((other) => other !== bot);
    const end = await bot.ended;
    if (end !== 'SIGKILL') this.surprises.push(`A bot ended by itself (${end}).`);
    // Only an error that did not come from Slack is logged with its stack.
    this.surprises.push(...bot.errors.filter((line) => line.includes('"stack"')));
  }
}
