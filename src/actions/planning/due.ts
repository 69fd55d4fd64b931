import { addDays } from '../../rota/calendar/dates.js';
import { InputError } from '../../rota/input-error.js';
import { type Posting, postingsAhead } from '../../rota/week/posting.js';
import { LONGEST_WAIT_MS, setCheckAt } from '../../store/rotas.js';
import { weeksFrom } from '../../store/weeks.js';
import { clearPausedDays } from '../pause.js';
import { clearProblem, reportProblem } from '../problems.js';
import type { Scope } from '../scope.js';
import { keepWeeksPlanned } from './ahead.js';
import { postWeek } from './plan-week.js';

/** The weeks that are due and, last, the next that is not. None while the rota is paused. */
export function postings({ db, rota, today, now }: Scope): Posting[] {
  return postingsAhead(rota, weeksFrom(db, rota.id, addDays(today, -7)), now);
}

export function isDue(scope: Scope): boolean {
  return postings(scope).some(({ at }) => at <= scope.now);
}

/** Posts whatever is due, plans the weeks ahead, and notes when to look again. */
export async function planDueWeeks(scope: Scope): Promise<void> {
  const { db, rota, now } = scope;
  let checkAt = now + LONGEST_WAIT_MS;
  try {
    clearPausedDays(scope);
    for (const { week, at } of postings(scope)) {
      if (at <= now) await postWeek(scope, week);
      else checkAt = Math.min(checkAt, at);
    }
    await keepWeeksPlanned(scope);
  } catch (error) {
    // A rota past its limits stays due, so that it is planned as soon as it is mended.
    if (error instanceof InputError) return reportProblem(scope, { kind: 'limit', detail: error.message });
    throw error;
  }
  clearProblem(scope, 'limit');
  setCheckAt(db, rota, checkAt);
}
