import { type PlanRecord, readPlanRecord } from '../rota/fairness/plan-record.js';
import type { Db } from './database.js';
import { prepared, Table } from './table.js';

interface PlanRow {
  id: number;
  weekId: number;
  /** A plan places every open seat; a repair only those that a change touched. */
  kind: 'plan' | 'repair';
  createdAt: number;
  record: string;
}

const plans = new Table<PlanRow>('plans');

export function addPlan(db: Db, plan: Omit<PlanRow, 'id' | 'record'>, record: PlanRecord): number {
  return plans.insert(db, { ...plan, record: JSON.stringify(record) }).id;
}

/** The week's latest whole plan, which its repairs build on and `why` explains. */
export function planOf(db: Db, weekId: number): { id: number; record: PlanRecord } {
  const row = plans.first(db, "week_id = ? AND kind = 'plan' ORDER BY id DESC", weekId);
  if (!row) throw new Error(`Week ${weekId} has no plan`);
  return { id: row.id, record: readPlanRecord(row.record) };
}

/** One at a time, since years of them would not fit in memory. */
export function rewritePlansWith(db: Db, memberId: number, rewrite: (record: PlanRecord) => PlanRecord): void {
  const sql = 'SELECT id FROM plans JOIN week_members USING (week_id) WHERE member_id = ?';
  for (const id of prepared(db, sql).pluck().all(memberId) as number[]) {
    plans.update(db, id, { record: JSON.stringify(rewrite(readPlanRecord(plans.get(db, id).record))) });
  }
}
