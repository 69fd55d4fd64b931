import type { Db } from './database.js';
import { Table } from './table.js';

/** A member's private calendar address. A trigger deletes it when they leave. */
export interface CalendarFeed {
  id: number;
  memberId: number;
  tokenHash: string;
}

export const calendarFeeds = new Table<CalendarFeed>('calendar_feeds');

export function feedOf(db: Db, memberId: number): CalendarFeed | undefined {
  return calendarFeeds.first(db, 'member_id = ?', memberId);
}

export function feedWithHash(db: Db, tokenHash: string): CalendarFeed | undefined {
  return calendarFeeds.first(db, 'token_hash = ?', tokenHash);
}

export function deleteFeedOf(db: Db, memberId: number): void {
  calendarFeeds.delete(db, 'member_id = ?', memberId);
}
