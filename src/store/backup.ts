import { existsSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { InputError } from '../rota/input-error.js';
import type { Db } from './database.js';
import {
  codeOf,
  connect,
  copyDatabase,
  createIfMissing,
  explained,
  keepToOwner,
  reading,
  SUFFIXES,
  unusedNameBeside,
} from './database-file.js';
import { versionOf } from './migrate.js';
import { SenderLock } from './sender-lock.js';

/** By table, the highest id that it has ever given out. */
type LastIds = { name: string; seq: number }[];

/** Refuses anything but a sound database of ours that this release can open, and returns its version. */
export function checkWhole(db: Db): number {
  const version = versionOf(db);
  if (version === 0) throw new InputError(`${db.name} is empty.`);
  if (db.pragma('integrity_check(1)', { simple: true }) !== 'ok' || db.prepare('PRAGMA foreign_key_check').get()) {
    throw new InputError(`${db.name} is damaged. Use "chores restore" with an earlier backup.`);
  }
  return version;
}

export function backUp(path: string, to: string): void {
  if (existsSync(to)) throw new InputError(`${to} exists already. Choose a new name, or remove it first.`);
  reading(path, checkWhole);
  copyDatabase(path, to);
}

/** Puts a copy of a backup in the database's place. Returns where the file that was there is kept, if there was one. */
export function restore(from: string, path: string): string | undefined {
  reading(from, checkWhole);
  // Through a link, it is the file at the far end that is replaced.
  const target = existsSync(path) ? realpathSync(path) : path;
  if (realpathSync(from) === target) throw new InputError(`${from} is the database itself, not a backup of it.`);
  const staged = unusedNameBeside(target, 'restoring');
  return explained(path, () => {
    const lock = lockFor(target);
    try {
      if (!lock.hold()) throw stillRunning(path);
      const lastIds = existsSync(target) ? retire(target) : [];
      copyDatabase(from, staged);
      skipUsedIds(staged, lastIds);
      return swapIn(staged, target);
    } finally {
      rmSync(staged, { force: true });
      lock.close();
    }
  });
}

/** A bot may be running on a database that has been deleted, and the lock is found by way of the file. */
function lockFor(path: string): SenderLock {
  if (existsSync(path)) return new SenderLock(path);
  createIfMissing(path);
  try {
    return new SenderLock(path);
  } finally {
    rmSync(path);
  }
}

function stillRunning(path: string): InputError {
  return new InputError(`${path} is in use. Stop the bot first, and then restore.`);
}

/** Makes the outgoing database one whole file, and reads its last ids. A damaged one is taken as it is. */
function retire(path: string): LastIds {
  let db: Db | undefined;
  try {
    // It may be a newer release's: restoring is how an upgrade is undone.
    if (reading(path, (old) => versionOf(old, Infinity)) === 0) return [];
    db = connect(path, { timeout: 0 });
    // This fails while anyone has it open, even a bot that is still starting and has yet to take the sender's lock.
    db.pragma('journal_mode = DELETE');
    return db.prepare('SELECT name, seq FROM sqlite_sequence').all() as LastIds;
  } catch (error) {
    if (codeOf(error).startsWith('SQLITE_BUSY')) throw stillRunning(path);
    if (/^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error))) return [];
    throw error;
  } finally {
    db?.close();
  }
}

/** Buttons that were posted since the backup carry ids, which must never come to mean something else. */
function skipUsedIds(path: string, lastIds: LastIds): void {
  const db = connect(path);
  try {
    const raise = db.prepare('UPDATE sqlite_sequence SET seq = max(seq, CAST(:seq AS INTEGER)) WHERE name = :name');
    const add = db.prepare('INSERT INTO sqlite_sequence VALUES (:name, CAST(:seq AS INTEGER))');
    db.transaction(() => {
      for (const last of lastIds) if (raise.run(last).changes === 0) add.run(last);
    })();
  } finally {
    db.close();
  }
}

/** The old file's log goes with it, even where the file itself is gone: SQLite would replay it into the new one. */
function swapIn(staged: string, path: string): string | undefined {
  const kept = unusedNameBeside(path, 'before-restore');
  keepToOwner(path);
  for (const suffix of SUFFIXES) if (existsSync(path + suffix)) renameSync(path + suffix, kept + suffix);
  renameSync(staged, path);
  return existsSync(kept) ? kept : undefined;
}
