import { InputError } from '../rota/input-error.js';
import type { Member } from '../rota/member.js';
import { transaction } from '../store/database.js';
import { deleteImport, findImport, imports } from '../store/imports.js';
import { type ChoreEdit, saveChores } from './chores.js';
import { savePreferences, setWeight } from './people/people.js';
import { type Actor, requireManager } from './scope.js';

/** What accepting an import would save. */
export interface ImportChanges {
  chores: ChoreEdit[];
  /** Each with the weight and preferences that they are to have. */
  people: Member[];
}

/** Keeps a list while it is previewed. Nothing in the rota changes. */
export function holdImport(actor: Actor, draft: unknown): number {
  requireManager(actor);
  return imports.insert(actor.db, { rotaId: actor.rota.id, memberId: actor.member.id, createdAt: actor.now, draft }).id;
}

export function heldImport(actor: Actor, id: number): unknown {
  requireManager(actor);
  const found = findImport(actor.db, actor.rota.id, id);
  if (!found)
    throw new InputError('That list has already been saved, or has waited too long. “/chores import” starts again.');
  return found.draft;
}

/** `resolve` runs inside the transaction, so that a list accepted twice, or from two previews, duplicates nothing. */
export function acceptImport(actor: Actor, id: number, resolve: (draft: unknown) => ImportChanges): ImportChanges {
  return transaction(actor.db, () => {
    const changes = resolve(heldImport(actor, id));
    if (changes.chores.length > 0) saveChores(actor, changes.chores);
    for (const { id: memberId, weight, preferences } of changes.people) {
      setWeight(
        actor,
        savePreferences(actor, memberId, () => preferences),
        weight,
      );
    }
    deleteImport(actor.db, id);
    return changes;
  });
}
