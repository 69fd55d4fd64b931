import { setTimeout as sleep } from 'node:timers/promises';
import type { BotProcess } from '../soak/bot-process.js';
import type { Stage, StagedRota } from '../soak/stage.js';
import { timed } from './load-figures.js';

const BETWEEN_COMMANDS_MS = 500;

export interface Watched {
  name: string;
  ms: number;
  slowestAckMs: number;
  longestStallMs: number;
  hasSocketHeld: boolean;
}

/** Runs `work` while someone in another rota sends two commands a second, whether or not the last has been acked. */
export async function watch(
  { sandbox }: Stage,
  bot: BotProcess,
  { channel, people: [bystander] }: StagedRota,
  name: string,
  work: () => Promise<unknown>,
): Promise<Watched> {
  const sockets = () => sandbox.calls.filter(({ method }) => method === 'apps.connections.open').length;
  const socketsBefore = sockets();
  await bot.ask('longestStall');
  const acks: Promise<number>[] = [];
  const send = () => acks.push(timed(() => bystander!.command(channel, '/chores')).catch(() => Infinity));
  const timer = setInterval(send, BETWEEN_COMMANDS_MS);
  const [ms] = await Promise.all([timed(work), sleep(20).then(send)]).finally(() => clearInterval(timer));
  return {
    name,
    ms,
    slowestAckMs: Math.max(...(await Promise.all(acks))),
    longestStallMs: (await bot.ask<number>('longestStall')) ?? Infinity,
    hasSocketHeld: sandbox.connections() === 1 && sockets() === socketsBefore,
  };
}
