import { WebSocket } from 'undici';
import { dispatcherFor, type Route } from '../../app/network.js';
import { socketBlocked } from '../../app/slack-errors.js';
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
  return hasOpened ? ok('A socket to Slack opens.') : fault(socketBlocked(url, route));
}
