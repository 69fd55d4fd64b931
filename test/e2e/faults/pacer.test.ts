import { expect, onTestFinished, test, vi } from 'vitest';
import { Pacer } from '../../../src/slack/api/pacer.js';

test('a call counts against its own method from when it leaves until a minute after its answer', async () => {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const pacer = new Pacer(true);
  const slowCall = async () => {
    await Promise.resolve();
    vi.advanceTimersByTime(100);
  };
  const calls = Array.from({ length: 50 }, () => pacer.run('chat.update', slowCall));
  expect([pacer.room('chat.update'), pacer.delay('chat.postMessage')]).toEqual([0, 0]);
  await Promise.all(calls);
  vi.advanceTimersByTime(59_000);
  expect(pacer.delay('chat.update')).toBe(1_500);
  vi.advanceTimersByTime(1_500);
  expect(pacer.room('chat.update')).toBe(50);
});
