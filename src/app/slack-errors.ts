// Words for what stands between us and Slack, for whoever runs the bot.
import { failureOf } from '../slack/api/failure.js';

export const WHERE_TO_FIND = {
  SLACK_BOT_TOKEN: 'Install App > Bot User OAuth Token',
  SLACK_APP_TOKEN: 'Basic Information > App-Level Tokens, with the scope connections:write',
};

export type TokenName = keyof typeof WHERE_TO_FIND;

/** Whether Slack turned the call down, which no retry will change. */
export function isRefusal(error: unknown): boolean {
  const kind = failureOf(error)?.kind;
  return kind !== undefined && kind !== 'unsure' && kind !== 'rate-limited';
}

/** For a call that got no proper answer. Any other error is thrown again. */
export function unreachable(error: unknown, apiUrl: string): string {
  const failure = failureOf(error);
  if (!failure) throw error;
  if (failure.kind === 'rate-limited') return 'Slack asks us to slow down. Try again in a minute.';
  const { original } = error as { original?: { name: string; cause?: { code?: string } } };
  const cause = original?.cause?.code ?? (original?.name === 'TimeoutError' ? 'no answer in time' : failure.code);
  return `Cannot reach Slack at ${new URL(apiUrl).origin} (${cause}). Check the network and SLACK_API_URL.`;
}

/** For a call that needs nothing but a good token. */
export function tokenError(error: unknown, name: TokenName, apiUrl: string): string {
  if (!isRefusal(error)) return unreachable(error, apiUrl);
  return `Slack refuses ${name} (${failureOf(error)?.code}). Copy it again from the app's page: ${WHERE_TO_FIND[name]}.`;
}
