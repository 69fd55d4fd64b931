import { WebSocket } from 'undici';
import { dispatcherFor, type Route } from '../../app/network.js';
import { CALL_TIMEOUT_MS } from '../../slack/api/slack-api.js';
import { within } from '../../slack/api/waiting.js';
import { type Finding, fault, ok } from './finding.js';

/** Slack shares requests among an app's sockets, so this one is closed the moment it opens, lest it take the bot's. */
export async function examineSocket(url: string, route: Route): Promise<Finding> {
  const socket = new WebSocket(url, { dispatcher: dispatcherFor(route) });
  const opening = new Promise<boolean>((resolve) => {
    socket.onopen = () => resolve(true);
    socket.onerror = () => resolve(false);
  });
  const hasOpened = await within(CALL_TIMEOUT_MS, opening);
  socket.close();
  if (hasOpened) return ok('A socket to Slack opens.');
  const obstacle = route.proxy ? 'the proxy' : 'the firewall';
  return fault(
    `Cannot open a socket to ${new URL(url).host}. Have ${obstacle} allow WebSockets to it, or use HTTP instead of Socket Mode.`,
  );
}
