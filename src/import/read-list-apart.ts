import { once } from 'node:events';
import { createRequire } from 'node:module';
import { Worker } from 'node:worker_threads';
import type { ImportedList } from '../rota/imported-list.js';
import { InputError } from '../rota/input-error.js';
import type { readList } from './read-list.js';

export type ListOutcome = { list: ImportedList } | { refusal: string };

/** `readList` on a thread of its own, because a large workbook takes seconds and Slack waits only three for an ack. */
export async function readListApart(...source: Parameters<typeof readList>): ReturnType<typeof readList> {
  const thread = new Worker(createRequire(import.meta.url).resolve('#list-thread'), { workerData: source });
  const [outcome] = (await once(thread, 'message')) as [ListOutcome];
  if ('refusal' in outcome) throw new InputError(outcome.refusal);
  return outcome.list;
}
