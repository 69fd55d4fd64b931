import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../rota/input-error.js';
import { readList } from './read-list.js';
import type { ListOutcome } from './read-list-apart.js';

const outcome: ListOutcome = await readList(...(workerData as Parameters<typeof readList>)).then(
  (list) => ({ list }),
  (error) => {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  },
);
parentPort?.postMessage(outcome);
