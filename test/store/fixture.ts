import { createHash } from 'node:crypto';
import { fileURLToPath } from 'node:url';
import { currentBalances } from '../../src/actions/history.js';
import { scopeOf } from '../../src/actions/scope.js';
import type { Db } from '../../src/store/database.js';
import { MIGRATIONS } from '../../src/store/migrate.js';
import { allRotas } from '../../src/store/rotas.js';

export const FIXTURES = fileURLToPath(new URL('fixtures/', import.meta.url));

export function tableNames(db: Db) {
  return db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table' ORDER BY name").pluck().all() as string[];
}

/** By rota and member, in thousandths. */
export function allBalances(db: Db, now: number) {
  return Object.fromEntries(
    allRotas(db).map((rota) => [
      rota.id,
      Object.fromEntries([...currentBalances(scopeOf(db, now, rota))].map(([id, { points }]) => [id, points])),
    ]),
  );
}

/** Git may have changed the line ends. */
export function migrationHashes() {
  const hash = (sql: string) => createHash('sha256').update(sql.replaceAll('\r\n', '\n')).digest('hex');
  return Object.fromEntries(MIGRATIONS.map(({ name, sql }) => [name, hash(sql)]));
}
