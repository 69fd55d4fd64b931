import { parentPort } from 'node:worker_threads';
import { planWeek } from './plan-week.js';
import type { Snapshot } from './snapshot.js';

parentPort?.on('message', (snapshot: Snapshot) => parentPort?.postMessage(planWeek(snapshot)));
