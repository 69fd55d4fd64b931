import { members } from '../../../src/store/members.js';
import { latestPlanId } from '../../../src/store/plans.js';
import { seatsOf } from '../../../src/store/seats.js';

/** Who had each seat when the week was last planned, and every hand-over since that still stands. */
export class SeatLog {
  private entries = new Map();
  private planId;

  constructor(
    private readonly db,
    private readonly week,
  ) {
    this.after('plan');
  }

  /** Every seat that the week has had since, once for each day that it has been on. */
  after(step) {
    const { db, week } = this;
    const isNewPlan = this.planId !== latestPlanId(db, week.id);
    this.planId = latestPlanId(db, week.id);
    const before = [...this.entries.values()];
    if (isNewPlan) this.entries.clear();
    for (const [key, seat] of this.entries) this.entries.set(key, { ...seat, holder: null, isLive: false });

    for (const seat of seatsOf(db, week.id)) {
      const holder = seat.holderId && members.get(db, seat.holderId).name;
      const isPlannedAnew = isNewPlan && seat.planId === this.planId;
      const old = isPlannedAnew ? undefined : before.find(({ id, isLive }) => isLive && id === seat.id);
      let moves = old?.moves ?? [];
      if (old && (old.holder !== holder || old.origin !== seat.origin)) {
        const undone = ['undo', 'comeBack'].includes(step) ? moves.findLastIndex(({ from }) => from === holder) : -1;
        moves = undone >= 0 ? moves.slice(0, undone) : [...moves, { step, from: old.holder }];
      }
      const key = `${seat.id} ${seat.date}`;
      const first = isNewPlan ? holder : this.entries.get(key)?.first;
      this.entries.set(key, { ...seat, holder, first, moves, isKept: old && (isNewPlan || old.isKept), isLive: true });
    }
    return [...this.entries.values()];
  }
}
