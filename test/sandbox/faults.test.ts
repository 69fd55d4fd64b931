import { expect, test } from 'vitest';
import { outcome, startWorkspace } from './lunch-app.js';

test.each([
  [{ status: 429, retryAfter: 7 }, 'slack_webapi_rate_limited_error', 0],
  [{ status: 503 }, 503, 0],
  [{ error: 'restricted_action' }, 'restricted_action', 0],
  [{ lost: true }, 'slack_webapi_request_error', 1],
  [{ lost: 500 }, 500, 1],
  [{ lost: 'fatal_error' }, 'fatal_error', 1],
  [{ delayMs: 5 }, 'ok', 1],
])('%j gives %s once and stores %i', async (fault, result, stored) => {
  const { sandbox, client, channel } = await startWorkspace();
  const post = () => outcome(client.chat.postMessage({ channel, text: 'Hi' }));
  sandbox.faults.next('chat.postMessage', { error: 'not_this_channel' }, { channel: 'C0ELSEWHERE' });
  sandbox.faults.next('chat.postMessage', fault);
  expect(await post()).toBe(result);
  expect(sandbox.messages(channel)).toHaveLength(stored);
  expect(await post()).toBe('ok');
  expect(sandbox.calls).toMatchObject([
    { channel, injected: true },
    { method: 'chat.postMessage', injected: false, outcome: 'ok' },
  ]);
});

test.each([false, true])('a held call (before: %s) is answered on release', async (before) => {
  const { sandbox, client, channel } = await startWorkspace();
  const hold = sandbox.faults.hold('chat.postMessage', { before });
  const posting = outcome(client.chat.postMessage({ channel, text: 'Hi' }));
  await hold.reached;
  expect(sandbox.calls[0].outcome).toBe('pending');
  expect(sandbox.messages(channel)).toHaveLength(before ? 0 : 1);
  hold.release();
  expect(await posting).toBe('ok');
  expect(sandbox.messages(channel)).toHaveLength(1);
});

test('random failures repeat with their seed, at about their rate', async () => {
  const { sandbox, client } = await startWorkspace();
  const run = async () => {
    sandbox.faults.random({ rate: 0.3, seed: 1 });
    const outcomes = [];
    for (let call = 0; call < 60; call++) outcomes.push(await outcome(client.auth.test()));
    return outcomes;
  };
  const outcomes = await run();
  expect(await run()).toEqual(outcomes);
  expect(Math.abs(outcomes.filter((each) => each !== 'ok').length - 18)).toBeLessThan(9);
});

test('rate tiers are enforced on request, by method and by channel', async () => {
  const { sandbox, client, channel, ann } = await startWorkspace();
  sandbox.rateLimits.enforced = true;
  const many = (count, call) => Promise.all(Array.from({ length: count }, () => outcome(call())));
  await many(21, () => client.users.list({}));
  expect(sandbox.rateLimits.exceeded).toBe(1);
  await expect(client.users.list({})).rejects.toMatchObject({ retryAfter: expect.toSatisfy((wait) => wait > 30) });
  await many(5, () => client.chat.postMessage({ channel, text: 'Hi' }));
  await client.chat.postMessage({ channel: ann.id, text: 'Hi' });
  expect(sandbox.messages(channel)).toHaveLength(3);
});

test('until gives up with the predicate in its message', async () => {
  const { sandbox, ann } = await startWorkspace();
  await expect(sandbox.until(() => ann.modal(), 1)).rejects.toThrow('ann.modal()');
});
