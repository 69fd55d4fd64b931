import type { ConversationsHistoryResponse } from '@slack/web-api';
import { failureOf } from '../api/failure.js';
import type { SlackApi } from '../api/slack-api.js';

export const METADATA_TYPE = 'fair_chores_message';

const PAGE = 200;
/** Our clock may be wrong, so the search goes back by at least one full page, and this much before the attempt. */
const MARGIN_MS = 3_600_000;

interface Search {
  /** A channel, or for a DM a person. */
  recipient: string;
  isDm: boolean;
  threadTs: string | undefined;
  token: string;
  since: number;
}

/** Finds a message that may have been posted without our hearing so. */
export async function findSent(api: SlackApi, search: Search): Promise<{ channel: string; ts: string } | undefined> {
  try {
    const channel = search.isDm ? await api.directMessageChannel(search.recipient) : search.recipient;
    const ts = await findIn(api, channel, search);
    return ts === undefined ? undefined : { channel, ts };
  } catch (error) {
    // The history scopes are optional. Without them, a rare duplicate is better than a missing plan.
    if (failureOf(error)?.code === 'missing_scope') return undefined;
    throw error;
  }
}

async function findIn(api: SlackApi, channel: string, { threadTs, token, since }: Search): Promise<string | undefined> {
  const query = { channel, limit: PAGE, include_all_metadata: true };
  const pages = api.pages(threadTs ? 'conversations.replies' : 'conversations.history', async (client, cursor) =>
    threadTs
      ? ((await client.conversations.replies({ ...query, cursor, ts: threadTs })) as ConversationsHistoryResponse)
      : client.conversations.history({ ...query, cursor }),
  );
  let seen = 0;
  for await (const { messages = [] } of pages) {
    const ours = messages.find(
      ({ bot_id, metadata }) =>
        bot_id === api.identity.botId && (metadata?.event_payload as { token?: string } | undefined)?.token === token,
    );
    if (ours) return ours.ts;
    seen += messages.length;
    // A thread comes oldest first, so it is read to its end.
    if (!threadTs && seen >= PAGE && Number(messages.at(-1)?.ts) * 1000 < since - MARGIN_MS) break;
  }
  return undefined;
}
