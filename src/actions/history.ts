import { addDays } from '../rota/calendar/dates.js';
import type { LedgerWeek } from '../rota/fairness/ledger.js';
import { ledgerWeeks } from '../store/ledger.js';
import type { Scope } from './scope.js';

/** The ledger up to and including next week, whose open seats count as done. */
export function history({ db, rota, today }: Scope): LedgerWeek[] {
  return ledgerWeeks(db, rota.id, addDays(today, 8), today);
}
