import { isDeepStrictEqual } from 'node:util';
import type { DateRange } from '../../rota/calendar/dates.js';
import { InputError } from '../../rota/input-error.js';
import { realPlanner } from '../../rota/planning/planners.js';
import { draftWeek, type Holding, seatsPlanned, type WeekDraft } from '../../rota/week/draft.js';
import { firstPlannedDay } from '../../rota/week/posting.js';
import type { SeatSpec } from '../../rota/week/seat.js';
import type { Week } from '../../rota/week/week.js';
import { transaction } from '../../store/database.js';
import { rotas } from '../../store/rotas.js';
import { weeksFrom } from '../../store/weeks.js';
import { keepBalances } from '../history.js';
import { type Actor, requireManager, type Scope } from '../scope.js';
import { loadWeek } from './load.js';
import { storePlan } from './store-plan.js';

const ATTEMPTS = 3;

/** Plans a week and queues its post. Returns nothing if the week is already posted, by this process or another. */
export async function postWeek(scope: Scope, range: DateRange): Promise<Week | undefined> {
  return planAndStore(scope, range, (posted) => posted === undefined);
}

/** A manager's `run`. With `revision`, plans a posted week's open seats again, unless it has changed since. */
export async function runWeek(actor: Actor, range: DateRange, revision?: number): Promise<Week> {
  requireManager(actor);
  if (range.end < actor.today) throw new InputError('That week is over, so it cannot be planned.');
  const week = await planAndStore(actor, range, (posted) => posted?.revision === revision);
  if (!week)
    throw new InputError(
      'That week has been posted or changed meanwhile. Use “/chores run” again if you still want to.',
    );
  return week;
}

export async function previewWeek(actor: Actor, range: DateRange): Promise<(SeatSpec & Holding)[]> {
  requireManager(actor);
  await keepBalances(actor, range.start);
  const draft = actor.db.transaction(() => loadDraft(actor, range))();
  const plan = await realPlanner.plan(draft.snapshot);
  return seatsPlanned(draft, plan);
}

function loadDraft(scope: Scope, range: DateRange): WeekDraft {
  return draftWeek(loadWeek(scope, range), firstPlannedDay(scope.rota, scope.today));
}

/** Planning can take seconds and holds no lock, so its result is stored only if the week's snapshot is still the same. */
async function planAndStore(
  stale: Scope,
  range: DateRange,
  isWanted: (posted: Week | undefined) => boolean,
): Promise<Week | undefined> {
  const { db } = stale;
  const read = (): { scope: Scope; draft: WeekDraft } | undefined => {
    const scope = { ...stale, rota: rotas.get(db, stale.rota.id) };
    const posted = weeksFrom(db, scope.rota.id, range.start).find(({ start }) => start <= range.end);
    return isWanted(posted) ? { scope, draft: loadDraft(scope, range) } : undefined;
  };
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    await keepBalances(stale, range.start);
    const snapshot = db.transaction(read)()?.draft.snapshot;
    if (!snapshot) return undefined;
    const plan = await realPlanner.plan(snapshot);
    const stored = transaction(db, () => {
      const now = read();
      return now && isDeepStrictEqual(now.draft.snapshot, snapshot) ? storePlan(now.scope, now.draft, plan) : undefined;
    });
    if (stored) return stored;
  }
  throw new Error('The rota kept changing while its plan was being made');
}
