// The user groups whose members the bot has set. Until then a group is its owners', and is never disabled.
import type { Db } from './database.js';
import { prepared } from './table.js';

export function wasFilled(db: Db, handle: string): boolean {
  return prepared(db, 'SELECT 1 FROM filled_user_groups WHERE handle = ?').get(handle) !== undefined;
}

export function noteFilled(db: Db, handle: string): void {
  prepared(db, 'INSERT OR IGNORE INTO filled_user_groups (handle) VALUES (?)').run(handle);
}

export function forgetUnlinkedGroups(db: Db): void {
  const linked = 'SELECT user_group FROM chores WHERE user_group IS NOT NULL AND NOT removed';
  prepared(db, `DELETE FROM filled_user_groups WHERE handle NOT IN (${linked})`).run();
}
