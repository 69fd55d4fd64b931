import type { Problem } from '../rota/rota.js';
import { transaction } from '../store/database.js';
import { retryNow } from '../store/outbox.js';
import { rotas } from '../store/rotas.js';
import { tellManagers } from './messages.js';
import type { Scope } from './scope.js';

/** Managers hear once when a rota breaks, and not again until it has been mended. */
export function reportProblem(scope: Scope, problem: Problem): void {
  const { db, rota } = scope;
  transaction(db, () => {
    if (rotas.get(db, rota.id).problem !== null) return;
    rotas.update(db, rota.id, { problem });
    tellManagers(scope, { kind: 'problem', problem });
  });
}

export function clearProblem({ db, rota }: Scope, kind: Problem['kind']): void {
  if (rota.problem?.kind !== kind) return;
  transaction(db, () => {
    rotas.update(db, rota.id, { problem: null });
    retryNow(db, rota.id);
  });
}
