import type { IsoDate } from '../rota/calendar/dates.js';
import { InputError } from '../rota/input-error.js';
import type { Rota } from '../rota/rota.js';
import { rotas } from '../store/rotas.js';
import { type Actor, changeRota, requireManager } from './scope.js';

/** With a date, planning starts again for that day by itself. */
export function pauseRota(actor: Actor, resumesOn: IsoDate | null): Rota {
  requireManager(actor);
  if (resumesOn !== null && resumesOn <= actor.today) throw new InputError('The pause must end after today.');
  return setPause(actor, { paused: resumesOn === null, resumesOn });
}

export function resumeRota(actor: Actor): Rota {
  requireManager(actor);
  const { paused, resumesOn } = actor.rota;
  if (!paused && (resumesOn === null || resumesOn <= actor.today)) throw new InputError('The rota is not paused.');
  return setPause(actor, { paused: false, resumesOn: null });
}

function setPause(actor: Actor, pause: Pick<Rota, 'paused' | 'resumesOn'>): Rota {
  changeRota(actor, () => rotas.update(actor.db, actor.rota.id, { ...pause, checkAt: actor.now }));
  return { ...actor.rota, ...pause };
}
