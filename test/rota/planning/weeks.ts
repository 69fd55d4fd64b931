import type { PlannedSeat } from '../../../src/rota/planning/plan.js';
import { snapshotSchema } from '../../../src/rota/planning/snapshot.js';
import { seatsOf } from '../../../src/rota/simulation/team.js';

export const WORKDAYS = ['mon', 'tue', 'wed', 'thu', 'fri'];
export const EVERY_DAY = [...WORKDAYS, 'sat', 'sun'];

export const chores = (count: number, rest = {}) => Array.from({ length: count }, (_, n) => ({ id: `c${n}`, ...rest }));
export const people = (count: number, rest = {}) => Array.from({ length: count }, (_, n) => ({ id: `m${n}`, ...rest }));

/** A snapshot in which every seat is open. Its chores have `days` and `people`, as in a team file. */
export function week(list, members, rest = {}) {
  return snapshotSchema.parse({ chores: list, members, open: seatsOf({ chores: list }), ...rest });
}

export const holders = ({ seats }: { seats: PlannedSeat[] }, chore?: string) =>
  seats.filter((seat) => chore === undefined || seat.chore === chore).map(({ holder }) => holder);

export const loadOf = (plan: { seats: PlannedSeat[] }, id: string) =>
  holders(plan).filter((each) => each === id).length;
