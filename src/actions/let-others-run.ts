import { setImmediate as nextLoop } from 'node:timers/promises';

let queue: Promise<void> = Promise.resolve();

/** Lets one waiting piece of work start in each round of the event loop, so that commands are acked in between. */
export function letOthersRun(): Promise<void> {
  queue = queue.then(() => nextLoop());
  return queue;
}
