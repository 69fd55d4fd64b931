import cron from 'node-cron';
import type { Logger } from 'pino';
import { boltLogger } from './log.js';

const WATCH_EVERY_MS = 250;
const JUMP_MS = 30_000;

/**
 * Ticks at once and then each minute, until the function it returns is called. After the system clock jumps, node-cron
 * would wait for the old time to come round again, or go through every minute that was skipped, so it is started afresh.
 */
export function everyMinute(tick: () => Promise<void>, log: Logger): () => void {
  const start = (): ReturnType<typeof cron.schedule> => {
    void tick();
    // A tick that comes late is still wanted. The zone is UTC so that no hour is skipped or repeated.
    return cron.schedule('* * * * *', tick, {
      timezone: 'UTC',
      missedExecutionTolerance: 55_000,
      logger: boltLogger(log),
    });
  };
  let task = start();
  let seenAt = Date.now();
  const watch = setInterval(() => {
    const jumpMs = Date.now() - seenAt;
    seenAt += jumpMs;
    if (Math.abs(jumpMs) < JUMP_MS) return;
    log.warn({ seconds: Math.round(jumpMs / 1000) }, 'the clock has jumped');
    void task.destroy();
    task = start();
  }, WATCH_EVERY_MS);
  return () => {
    clearInterval(watch);
    void task.destroy();
  };
}
