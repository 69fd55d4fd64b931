import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import { solveWeek } from './solve.js';
import type { Reply } from './solver-thread.js';
import type { WeekPlan, WeekProblem } from './types.js';
import { countSeats } from './week.js';

/** Below these a solve takes less time than starting a thread. */
const INLINE_SEATS = 300;
const INLINE_PAIRS = 20_000;

let thread: SolverThread | undefined;

/** The same plan as `solveWeek`. A large problem is solved on a worker thread, so the event loop keeps turning. */
export async function solveWeekAsync(problem: WeekProblem): Promise<WeekPlan> {
  const seats = countSeats(problem);
  if (seats <= INLINE_SEATS && seats * problem.members.length <= INLINE_PAIRS) return solveWeek(problem);
  if (!thread?.alive) thread = new SolverThread();
  return thread.solve(problem);
}

/** One worker, which answers in order and keeps the process alive only while it has work. */
class SolverThread {
  alive = true;
  // A worker would inherit flags such as --input-type, which stop it from loading a file.
  private readonly worker = new Worker(createRequire(import.meta.url).resolve('#solver-thread'), { execArgv: [] });
  private readonly waiting: { resolve(plan: WeekPlan): void; reject(error: unknown): void }[] = [];

  constructor() {
    this.worker.on('message', (reply: Reply) => {
      const caller = this.waiting.shift();
      if (this.waiting.length === 0) this.worker.unref();
      if ('plan' in reply) caller?.resolve(reply.plan);
      else caller?.reject(reply.error);
    });
    this.worker.on('error', (error) => this.fail(error));
    this.worker.on('exit', (code) => this.fail(new Error(`The solver's thread stopped with code ${code}.`)));
    this.worker.unref();
  }

  solve(problem: WeekProblem): Promise<WeekPlan> {
    return new Promise((resolve, reject) => {
      this.worker.postMessage(problem);
      this.worker.ref();
      this.waiting.push({ resolve, reject });
    });
  }

  private fail(error: unknown): void {
    this.alive = false;
    for (const caller of this.waiting.splice(0)) caller.reject(error);
  }
}
