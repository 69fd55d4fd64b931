// The part of forgetting that comes after its transaction. A row stays until it is done, so a crash only delays it.
import { type Db, transaction } from './database.js';
import { eraseFromFirstFormat } from './plans.js';
import { prepared } from './table.js';

export function addErasure(db: Db, memberId: number): void {
  prepared(db, 'INSERT OR IGNORE INTO erasures (member_id) VALUES (?)').run(memberId);
}

export function hasErasures(db: Db): boolean {
  return prepared(db, 'SELECT 1 FROM erasures').get() !== undefined;
}

/** Does a little of the first erasure. Says whether there is more that can be done now. */
export function eraseSome(db: Db): boolean {
  const first = prepared(db, 'SELECT member_id, last_plan_id FROM erasures LIMIT 1').raw().get();
  // Neither foreign keys nor the log can be dealt with inside a transaction.
  if (!first || db.inTransaction) return false;
  const [memberId, lastPlanId] = first as [number, number];
  const hasRewritten = transaction(db, () => {
    const reached = eraseFromFirstFormat(db, memberId, lastPlanId);
    if (reached === undefined) return false;
    prepared(db, 'UPDATE erasures SET last_plan_id = ? WHERE member_id = ?').run(reached, memberId);
    return true;
  });
  if (hasRewritten) return true;
  for (const table of ['members', 'absences']) rewrite(db, table);
  if (!emptyLog(db)) return false;
  prepared(db, 'DELETE FROM erasures WHERE member_id = ?').run(memberId);
  return true;
}

/** SQLite zeroes a row that is deleted, but not the copies of it that it left behind in moving rows between pages. */
function rewrite(db: Db, table: string): void {
  db.pragma('foreign_keys = OFF');
  try {
    transaction(db, () => {
      const select = db.prepare(`SELECT * FROM ${table}`).raw();
      const insert = db.prepare(`INSERT INTO ${table} VALUES (${select.columns().map(() => '?')})`);
      const rows = select.all();
      db.exec(`DELETE FROM ${table}`);
      for (const row of rows) insert.run(row);
    });
  } finally {
    db.pragma('foreign_keys = ON');
  }
}

/** The write-ahead log keeps pages as they were. It cannot be emptied while another process, such as a backup, reads. */
function emptyLog(db: Db): boolean {
  const patience = db.pragma('busy_timeout', { simple: true });
  db.pragma('busy_timeout = 0');
  try {
    return db.pragma('wal_checkpoint(TRUNCATE)', { simple: true }) === 0;
  } finally {
    db.pragma(`busy_timeout = ${patience}`);
  }
}
