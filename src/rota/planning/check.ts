import { checkPlan } from '../../allocator/index.js';
import type { Allocation } from './allocate.js';
import { HardRules } from './hard-rules.js';
import type { PlannedSeat } from './plan.js';
import type { Snapshot } from './snapshot.js';

/** Throws rather than let a wrong plan be posted: the solver's costs must be the oracles', and no hard rule broken. */
export function checkAllocation(snapshot: Snapshot, { problem, solution }: Allocation, seats: PlannedSeat[]): void {
  checkPlan(problem, solution);
  const rules = new HardRules(snapshot);
  const members = new Map(snapshot.members.map((member) => [member.id, member]));
  for (const seat of seats) {
    if (seat.holder === null) continue;
    const member = members.get(seat.holder);
    const [obstacle] = member ? rules.obstacles(member, seat) : ['not a member'];
    if (obstacle) throw new Error(`The plan is wrong: ${seat.holder} may not hold ${seat.chore} (${obstacle}).`);
    rules.give(seat.holder, seat);
  }
}
