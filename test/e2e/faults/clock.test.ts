import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { createLog } from '../../../src/app/log.js';
import { everyMinute } from '../../../src/app/timer.js';
import type { World } from '../../support/world.js';
import { POST_TIME, postedWorld, rotaWorld } from './helpers.js';

const YEAR_MS = 365 * 24 * 3_600_000;

const weeksPosted = (world: World) => world.posts().map(({ fallback }) => fallback.match(/\d+ \w+$/)?.[0]);
const dmCount = (world: World) => world.everyone.flatMap((person) => person.dms()).length;

describe('after downtime', () => {
  test('the days that are left are planned, and never a week that has ended', async () => {
    const world = await rotaWorld();
    await world.stop();
    await world.start();
    await world.tick('2027-01-15 16:00');
    expect(weeksPosted(world)).toEqual(['17 Jan', '24 Jan']);
    expect(world.posts()[0]?.text.match(/Dishes/g)).toHaveLength(3);
    expect(dmCount(world)).toBe(1);
  });

  test('a plan or reminder that was never sent is dropped once its time is over', async () => {
    const world = await rotaWorld();
    world.sandbox.faults.next('chat.postMessage', { status: 503 }, { times: Infinity });
    await world.tick('2026-12-28 09:00');
    world.sandbox.faults.clear();
    await world.tick('2027-01-04 08:00');
    expect(weeksPosted(world)).toEqual(['10 Jan']);
    expect(dmCount(world)).toBe(0);
  });
});

describe('a clock that jumps', () => {
  test('to and fro by minutes repeats no post and no reminder', async () => {
    const world = await rotaWorld();
    for (const time of ['14:58', '15:03', '14:55', '15:00', '15:01']) await world.tick(`2026-12-25 ${time}`);
    for (const time of ['28 09:02', '28 08:57', '28 09:00', '27 23:58', '28 09:01'])
      await world.tick(`2026-12-${time}`);
    expect([world.posts().length, dmCount(world)]).toEqual([1, 1]);
  });

  test('years ahead and back again costs one stray post, and no week', async () => {
    const world = await postedWorld();
    await world.tick('2031-06-04 08:00');
    await world.tick('2026-12-26 08:00');
    await world.tick('2027-01-01 15:00');
    await world.tick('2027-01-08 15:00');
    expect(weeksPosted(world)).toEqual(['3 Jan', '8 Jun', '10 Jan', '17 Jan']);
  });

  test('years ahead and back again still delivers the plan that was waiting', async () => {
    const world = await rotaWorld();
    world.sandbox.faults.next('chat.postMessage', { status: 429, retryAfter: 30 }, { times: Infinity });
    await world.tick(POST_TIME);
    await world.tick('2031-06-04 08:00');
    world.sandbox.faults.clear();
    await world.tick('2026-12-25 15:05');
    expect(weeksPosted(world)).toContain('3 Jan');
  });

  test('years back sends nothing, not even what had expired, and then carries on', async () => {
    const world = await rotaWorld();
    world.sandbox.faults.next('chat.postMessage', { status: 503 }, { times: Infinity });
    await world.tick('2026-12-28 09:00');
    world.sandbox.faults.clear();
    await world.tick('2027-01-04 08:00');
    await world.tick('2020-01-01 12:00');
    expect([weeksPosted(world), dmCount(world)]).toEqual([['10 Jan'], 0]);
    await world.tick('2027-01-08 15:00');
    expect(weeksPosted(world)).toEqual(['10 Jan', '17 Jan']);
  });

  test.each([-3 * YEAR_MS, -600_000, 600_000, 3 * YEAR_MS])('by %i ms leaves the timer ticking', async (jump) => {
    vi.useFakeTimers({ now: Date.UTC(2027, 0, 1, 12, 0, 10) });
    const tick = vi.fn(async () => {});
    const lines: string[] = [];
    const stop = everyMinute(tick, createLog('debug', { write: (line) => lines.push(line) }));
    onTestFinished(() => void vi.useRealTimers());
    await vi.advanceTimersByTimeAsync(120_000);
    expect(tick).toHaveBeenCalledTimes(3);
    vi.setSystemTime(Date.now() + jump);
    await vi.advanceTimersByTimeAsync(120_000);
    expect(tick).toHaveBeenCalledTimes(6);
    expect(lines).toEqual([expect.stringContaining('the clock has jumped')]);
    stop();
    expect(vi.getTimerCount()).toBe(0);
  });
});
