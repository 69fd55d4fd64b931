import type { Db } from '../../src/store/database.js';
import { planOf } from '../../src/store/plans.js';

/** A week's plan as the first release stored each plan and each repair: one record, with everyone's answers in it. */
export function firstFormatRecord(db: Db, weekId: number) {
  const { snapshot, plan } = planOf(db, weekId).record;
  const term = { fair: 3143, ahead: 0, deferred: 0, offered: 0, raised: 0, total: 4143 };
  return JSON.stringify({
    version: 1,
    inputs: {
      week: snapshot.week,
      chores: snapshot.chores,
      members: snapshot.members.map(({ history, ...member }) => ({ ...member, balance: 0, recent: history.recent })),
    },
    terms: snapshot.members.map(({ id }) => ({ id, share: term, cap: 4, weight: term })),
    plan: {
      assignments: plan.seats.map(({ chore, day, holder, unwanted }) => ({ chore, day, member: holder, unwanted })),
      members: snapshot.members.map(({ id }) => ({ id, load: 2, unwanted: 0 })),
    },
  });
}
