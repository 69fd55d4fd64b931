import { z } from 'zod';
import { type ImportedList, importedListSchema } from '../rota/imported-list.js';
import type { Db } from './database.js';
import { Table } from './table.js';

const currentDraft = z.object({
  list: importedListSchema,
  /** Kept so that it can be read again with other answers. The first release did not keep it. */
  source: z.union([z.object({ text: z.string() }), z.object({ base64: z.string(), fileName: z.string() })]).optional(),
  answers: z.record(z.string(), z.string()).default({}),
});

export type ImportDraft = z.infer<typeof currentDraft>;

const draftSchema = z.union([currentDraft, importedListSchema.transform(fromFirstRelease)]);

/** It stored the list alone, with “anything” as a chore's name and a blank “Can't do” as an empty list. */
function fromFirstRelease(list: ImportedList): ImportDraft {
  for (const row of list.kind === 'people' ? list.rows : []) {
    if (row.cannot?.length === 0) delete row.cannot;
    if (/^(all|any|anything|everything)$/i.test(row.happy?.join() ?? '')) row.happy = [];
  }
  return { list, answers: {} };
}

export interface StoredImport {
  id: number;
  rotaId: number;
  memberId: number;
  createdAt: number;
  draft: ImportDraft;
}

export const imports = new Table<StoredImport>('imports', { json: { draft: draftSchema } });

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
