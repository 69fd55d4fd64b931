import { fork } from 'node:child_process';
import { once } from 'node:events';
import type { Sandbox } from '../../src/sandbox/index.js';

interface Reply {
  id: number;
  result?: unknown;
  error?: string;
  log?: string;
}

/** The built bot in a child process. It loads at once, and connects when told to `start`. */
export class BotProcess {
  /** The lines that it logged as errors. */
  readonly errors: string[] = [];
  /** The signal that ended it, or else its exit code. */
  readonly ended: Promise<string | number>;
  isAlive = true;
  private readonly child = fork(new URL('bot-child.mjs', import.meta.url), { execArgv: [] });
  private readonly loaded = once(this.child, 'message');
  private readonly waiting = new Map<number, (reply: Reply) => void>();
  private lastId = 0;

  constructor() {
    this.ended = once(this.child, 'exit').then(([code, signal]) => {
      this.isAlive = false;
      return signal ?? code;
    });
    this.child.on('message', (reply: Reply) => {
      if (reply.log) this.errors.push(reply.log);
      this.waiting.get(reply.id)?.(reply);
      this.waiting.delete(reply.id);
    });
  }

  async start({ apiUrl, botToken, appToken }: Sandbox, options: { database: string; time: number; paced: boolean }) {
    await this.ask('start', { slack: { apiUrl, botToken, appToken }, ...options });
  }

  /** Gives one of the orders in bot-child.mjs. Resolves to nothing if the process dies first. */
  async ask<Result = void>(order: string, argument?: unknown) {
    await Promise.race([this.loaded, this.ended]);
    const id = ++this.lastId;
    const answered = new Promise<Reply>((resolve) => this.waiting.set(id, resolve));
    this.child.send({ id, order, argument }, () => {});
    const reply = await Promise.race([answered, this.ended.then(() => undefined)]);
    if (reply?.error) throw new Error(reply.error);
    return reply?.result as Result | undefined;
  }

  async kill() {
    this.child.kill('SIGKILL');
    await this.ended;
  }
}
