import { HardRules } from '../planning/hard-rules.js';
import { oraclesOf, withUnwantedMarked } from '../planning/oracles.js';
import type { PlannedSeat } from '../planning/plan.js';
import { isPresent, type Snapshot } from '../planning/snapshot.js';
import { seatsOf, type Team } from './team.js';

/**
 * The rota on the fridge door, for comparison: each seat goes to the next person on the list who is in and can do it,
 * and each week carries on where the last one stopped. Weights, preferences and stays play no part.
 */
export function roundRobin(team: Team): (week: Snapshot) => PlannedSeat[] {
  const allSeats = seatsOf(team);
  let next = 0;
  return (snapshot) => {
    const week = { ...snapshot, held: [] };
    const rules = new HardRules(week);
    const present = new Map(week.members.filter(isPresent).map((member) => [member.id, member]));
    const list = team.members.map(({ id }) => present.get(id));
    const seats = allSeats.map((seat) => {
      for (let step = 0; step < list.length; step++) {
        const place = (next + step) % list.length;
        const member = list[place];
        if (!member || !rules.mayHold(member, seat)) continue;
        rules.give(member.id, seat);
        next = place + 1;
        return { ...seat, holder: member.id };
      }
      return { ...seat, holder: null };
    });
    return withUnwantedMarked(week, oraclesOf(week), seats);
  };
}
