import { readdirSync, readFileSync } from 'node:fs';
import type { Db } from './database.js';

const MIGRATIONS = new URL('../../migrations/', import.meta.url);

export function migrate(db: Db): void {
  const files = readdirSync(MIGRATIONS).sort();
  db.transaction(() => {
    const version = db.pragma('user_version', { simple: true }) as number;
    for (const file of files.slice(version)) db.exec(readFileSync(new URL(file, MIGRATIONS), 'utf8'));
    db.pragma(`user_version = ${files.length}`);
  }).immediate();
}
