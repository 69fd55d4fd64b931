import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { Plan } from './plan.js';
import { planWeek } from './plan-week.js';
import type { Snapshot } from './snapshot.js';

/** Below these, planning takes less time than passing the week to a thread. */
const SMALL = { seats: 150, pairs: 4_000 };
/** Many times what the largest rota needs. */
const PATIENCE_MS = 120_000;
const IDLE_MS = 30_000;
const MOST_QUEUED = 8;

/** Runs `planWeek` without holding up the main thread, one week at a time. */
export class Planner {
  private worker: Worker | undefined;
  private queue: Promise<unknown> = Promise.resolve();
  private queued = 0;
  private idleTimer: NodeJS.Timeout | undefined;

  constructor(
    private readonly script: () => string | URL = () => createRequire(import.meta.url).resolve('#planner-thread'),
    private readonly patienceMs = PATIENCE_MS,
  ) {}

  /** Whether work that can be done without should be, since each week that waits takes memory and seconds. */
  get isBusy(): boolean {
    return this.queued >= MOST_QUEUED;
  }

  async plan(snapshot: Snapshot): Promise<Plan> {
    if (isSmall(snapshot)) return planWeek(snapshot);
    this.queued++;
    const job = this.queue.then(() => this.planOnThread(snapshot)).finally(() => this.queued--);
    this.queue = job.catch(() => {});
    return job;
  }

  private async planOnThread(snapshot: Snapshot): Promise<Plan> {
    clearTimeout(this.idleTimer);
    // A worker would inherit flags such as --input-type, which stop it from loading a file.
    this.worker ??= new Worker(this.script(), { execArgv: [] });
    const { worker } = this;
    const signal = AbortSignal.timeout(this.patienceMs);
    try {
      worker.ref();
      worker.postMessage(snapshot);
      const [plan] = await once(worker, 'message', { signal });
      worker.unref();
      this.idleTimer = setTimeout(() => this.dismiss(), IDLE_MS).unref();
      return plan;
    } catch (error) {
      this.dismiss();
      throw signal.aborted
        ? new Error(`The planner's thread gave no answer in ${this.patienceMs} ms, and was replaced`)
        : error;
    }
  }

  /** The next week starts a fresh thread. */
  private dismiss(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }
}

export function isSmall({ open, held, members }: Snapshot): boolean {
  const seats = open.length + held.length;
  return seats <= SMALL.seats && seats * members.length <= SMALL.pairs;
}

/** Each has its own thread, so that no number of people asking why can delay a plan. */
export const realPlanner = new Planner();
export const whatIfPlanner = new Planner();
