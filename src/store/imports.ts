import { z } from 'zod';
import type { Db } from './database.js';
import { Table } from './table.js';

export interface StoredImport {
  id: number;
  rotaId: number;
  memberId: number;
  createdAt: number;
  draft: unknown;
}

export const imports = new Table<StoredImport>('imports', { json: { draft: z.unknown() } });

export function findImport(db: Db, rotaId: number, id: number): StoredImport | undefined {
  return imports.first(db, 'rota_id = ? AND id = ?', rotaId, id);
}

export function deleteImportsOf(db: Db, rotaId: number): void {
  imports.delete(db, 'rota_id = ?', rotaId);
}

export function pruneImports(db: Db, before: number): void {
  imports.delete(db, 'created_at < ?', before);
}

export function deleteImport(db: Db, id: number): void {
  imports.delete(db, 'id = ?', id);
}
