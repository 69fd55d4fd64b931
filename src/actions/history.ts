import { setImmediate as letOthersRun } from 'node:timers/promises';
import { addDays, type IsoDate } from '../rota/calendar/dates.js';
import type { Balances, LedgerWeek } from '../rota/planning/ledger.js';
import { balancesBefore, saveBalances } from '../store/balances.js';
import { ledgerWeek } from '../store/ledger.js';
import { weeksBefore } from '../store/weeks.js';
import type { Scope } from './scope.js';

const WEEKS_AT_A_TIME = 20;

/** History runs up to and including next week, whose open seats count as done. */
function horizon({ today }: Scope): IsoDate {
  return addDays(today, 8);
}

export function currentBalances(scope: Scope): Balances {
  return balancesBefore(scope.db, scope.rota.id, horizon(scope), scope.today);
}

/** Oldest first. */
export function latestWeeks(scope: Scope, count: number): LedgerWeek[] {
  const { db, rota, today } = scope;
  return weeksBefore(db, rota.id, horizon(scope), count)
    .map((week) => ledgerWeek(db, week, today))
    .reverse();
}

/** Saves the balances of the weeks that have finished or been corrected since, a few at a time. */
export async function keepBalances({ db, rota, today }: Scope): Promise<void> {
  while (db.open && saveBalances(db, rota.id, today, WEEKS_AT_A_TIME)) await letOthersRun();
}
