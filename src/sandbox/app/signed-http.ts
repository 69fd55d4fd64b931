import { createHmac } from 'node:crypto';
import { type IncomingMessage, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { refuse } from '../slack-error.js';
import { type Ack, type Envelope, Unreachable } from './envelope.js';

function encode({ type, payload }: Envelope): string {
  if (type === 'events_api') return JSON.stringify(payload);
  const fields = type === 'interactive' ? { payload: JSON.stringify(payload) } : payload;
  return new URLSearchParams(fields as Record<string, string>).toString();
}

/** Posts an envelope to the app's request URL, signed as Slack signs it. */
export async function postSigned(url: URL, secret: string, envelope: Envelope): Promise<Ack> {
  const body = encode(envelope);
  const timestamp = Math.floor(Date.now() / 1000);
  const headers = {
    'content-type': envelope.type === 'events_api' ? 'application/json' : 'application/x-www-form-urlencoded',
    'x-slack-request-timestamp': timestamp,
    'x-slack-signature': `v0=${createHmac('sha256', secret).update(`v0:${timestamp}:${body}`).digest('hex')}`,
    ...(envelope.retry > 0 && { 'x-slack-retry-num': envelope.retry, 'x-slack-retry-reason': 'http_timeout' }),
  };
  const unreachable = (error: Error): never => {
    throw new Unreachable(error.message);
  };
  // A new connection each time: a kept one would fail once after every restart of the app.
  const response = await new Promise<IncomingMessage>((resolve, reject) => {
    request(url, { method: 'POST', headers, agent: false }, resolve).on('error', reject).end(body);
  }).catch(unreachable);
  const answer = await text(response).catch(unreachable);

  if (response.statusCode !== 200) refuse(`http_${response.statusCode}`);
  if (response.headers['content-type']?.includes('json')) return JSON.parse(answer);
  return answer ? { text: answer } : {};
}
