import type { DateRange } from '../../rota/calendar/dates.js';
import { planWeek } from '../../rota/fairness/planner.js';
import { InputError } from '../../rota/input-error.js';
import type { Week } from '../../rota/week/week.js';
import { transaction } from '../../store/database.js';
import { rotas } from '../../store/rotas.js';
import { weeksFrom } from '../../store/weeks.js';
import { type Actor, requireManager, type Scope } from '../scope.js';
import { type PlannedSeat, plannedSeats, storePlan } from './store-plan.js';
import { draftWeek } from './week-draft.js';

const ATTEMPTS = 3;

/** Plans a week and queues its post. Returns nothing if the week is already posted, by this process or another. */
export async function postWeek(scope: Scope, range: DateRange): Promise<Week | undefined> {
  return solveAndStore(scope, range, (posted) => posted === undefined);
}

/** A manager's `run`. With `revision`, plans a posted week's open seats again, unless it has changed since. */
export async function runWeek(actor: Actor, range: DateRange, revision?: number): Promise<Week> {
  requireManager(actor);
  if (range.end < actor.today) throw new InputError('That week is over, so it cannot be planned.');
  const week = await solveAndStore(actor, range, (posted) => posted?.revision === revision);
  if (!week)
    throw new InputError(
      'That week has been posted or changed meanwhile. Use “/chores run” again if you still want to.',
    );
  return week;
}

export async function previewWeek(actor: Actor, range: DateRange): Promise<PlannedSeat[]> {
  requireManager(actor);
  const draft = actor.db.transaction(() => draftWeek(actor, range))();
  return plannedSeats(draft, await planWeek(draft.inputs));
}

/** Solving can take seconds and holds no lock, so its result is stored only if nothing has changed meanwhile. */
async function solveAndStore(
  stale: Scope,
  range: DateRange,
  isWanted: (posted: Week | undefined) => boolean,
): Promise<Week | undefined> {
  const { db } = stale;
  const readRota = (): Scope['rota'] => rotas.get(db, stale.rota.id);
  const readWeek = (): Week | undefined =>
    weeksFrom(db, stale.rota.id, range.start).find(({ start }) => start <= range.end);
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const scope = { ...stale, rota: readRota() };
    const draft = db.transaction(() => (isWanted(readWeek()) ? draftWeek(scope, range) : undefined))();
    if (!draft) return undefined;
    const record = await planWeek(draft.inputs);
    const stored = transaction(db, () => {
      const isCurrent = readRota().revision === scope.rota.revision && readWeek()?.revision === draft.posted?.revision;
      return isCurrent ? storePlan(scope, draft, record) : undefined;
    });
    if (stored) return stored;
  }
  throw new Error('The rota kept changing while its plan was being made');
}
