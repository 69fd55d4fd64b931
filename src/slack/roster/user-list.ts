import type { UsersListResponse } from '@slack/web-api';
import type { SlackApi } from '../api/slack-api.js';

/** Slack allows this many calls for one account in the time that it allows one for a page of the list. */
const LOOKUPS_A_PAGE = 5;

/** One reading of the workspace's list of accounts, shared by all who want some of it at the same time. */
export class UserList<Entry> {
  readonly entries = new Map<string, Entry>();
  /** How many accounts its readers have come for. */
  wanted = 0;
  private readonly pages: AsyncGenerator<UsersListResponse>;
  private pagesRead = 0;
  private isAtEnd = false;
  private turning: Promise<void> | undefined;

  constructor(
    api: SlackApi,
    private readonly entryOf: (user: NonNullable<UsersListResponse['members']>[number]) => Entry,
  ) {
    this.pages = api.pages('users.list', (client, cursor) => client.users.list({ cursor, limit: 200 }));
  }

  /** The list's length is unknown, so this gives up once it has cost as much as asking for each account would. */
  async seek(ids: string[]): Promise<void> {
    this.wanted += ids.length;
    try {
      const isWorthGoingOn = (): boolean => !this.isAtEnd && this.pagesRead * LOOKUPS_A_PAGE < this.wanted;
      while (isWorthGoingOn() && ids.some((id) => !this.entries.has(id))) {
        this.turning ??= this.readPage().finally(() => {
          this.turning = undefined;
        });
        await this.turning;
      }
    } finally {
      this.wanted -= ids.length;
    }
  }

  private async readPage(): Promise<void> {
    const page = await this.pages.next();
    this.pagesRead++;
    if (page.done) this.isAtEnd = true;
    else for (const user of page.value.members ?? []) this.entries.set(user.id ?? '', this.entryOf(user));
  }
}
