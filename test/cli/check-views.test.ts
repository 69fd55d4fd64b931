import { expect, test } from 'vitest';
import { validate } from '../../src/cli/view-check/validate.js';
import { createInstallation } from './installation.js';

const message = (text: string) => ({ message: { blocks: [{ type: 'section', text: { type: 'plain_text', text } }] } });

test('it sends every payload, waits out a 429, and fails on a refusal', async () => {
  const { sandbox, launch } = await createInstallation();
  sandbox.faults.next('blocks.validate', { status: 429, retryAfter: 1 });
  sandbox.faults.next('blocks.validate', { error: 'invalid_view' });
  const { status, stdout } = await launch(['check-views', '--api-url', sandbox.apiUrl], { SLACK_API_URL: 'unused' })
    .ended;
  const [limited, refused, ...accepted] = sandbox.calls;
  expect(refused!.at - limited!.at).toBeGreaterThan(900);
  expect(new Set(accepted.map(({ method, outcome }) => `${method} ${outcome}`))).toEqual(
    new Set(['blocks.validate ok']),
  );
  expect(stdout).toContain(`Refused: 1 of ${accepted.length + 1}.`);
  expect(status).toBe(1);
});

test('a refusal says where the payload is wrong, and any other failure is no verdict', async () => {
  const { sandbox } = await createInstallation();
  const check = () => validate([message('Fine'), message('')], { apiUrl: sandbox.apiUrl });
  expect(await check()).toEqual([expect.stringMatching(/^invalid_message\n {2}\/blocks\/0\/text\/text: /)]);
  sandbox.faults.next('blocks.validate', { error: 'unknown_method' });
  await expect(check()).rejects.toThrow('Slack would not run blocks.validate (unknown_method)');
  sandbox.faults.next('blocks.validate', { status: 503 });
  await expect(check()).rejects.toThrow('Cannot reach Slack');
});
