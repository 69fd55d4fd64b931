import { parentPort } from 'node:worker_threads';
import { solveWeek } from './solve.js';
import type { WeekPlan, WeekProblem } from './types.js';

export type Reply = { plan: WeekPlan } | { error: unknown };

parentPort?.on('message', (problem: WeekProblem) => {
  let reply: Reply;
  try {
    reply = { plan: solveWeek(problem) };
  } catch (error) {
    reply = { error };
  }
  parentPort?.postMessage(reply);
});
