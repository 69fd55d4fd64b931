import type { WeekChore } from '../../allocator/index.js';
import { turnsOf } from '../../allocator/week/week.js';
import type { Assignment } from '../fairness/plan-record.js';
import { byHighestEffort, mayTake, volunteering } from '../fairness/seat-rules.js';
import { choreFinder, seatsByMember } from '../fairness/turns.js';
import { membersIn, type Team } from './team.js';

/**
 * The rota on the fridge door, for comparison: each seat goes to the next person on the list who is in and can do it,
 * and each week carries on where the last one stopped. Weights and preferences play no part.
 */
export function roundRobin(team: Team): (week: number) => Assignment[] {
  let next = 0;

  const fill = (chore: WeekChore, day: string | null, people: number, present: Set<string>): Assignment[] => {
    const seats: Assignment[] = [];
    const first = next;
    for (let step = 0; step < team.members.length && seats.length < people; step++) {
      const place = (first + step) % team.members.length;
      const member = team.members[place];
      if (!member || !present.has(member.id) || !mayTake(member, chore, day)) continue;
      seats.push({ chore: chore.id, day, member: member.id, unwanted: false });
      next = place + 1;
    }
    return seats;
  };

  return (week) => {
    const present = new Set(membersIn(team, week).flatMap(({ id, presence }) => (presence > 0 ? id : [])));
    const seats = team.chores.flatMap((chore) =>
      turnsOf(chore).flatMap(({ day, people }) => fill(chore, day, people, present)),
    );
    return withUnwantedMarked(team, seats);
  };
}

function withUnwantedMarked({ chores, members }: Team, assignments: Assignment[]): Assignment[] {
  const choreOf = choreFinder(chores);
  const everyChore = chores.map(({ id }) => id);
  const seatsOf = seatsByMember(assignments);
  return members.flatMap((member) => {
    const fits = volunteering({ ...member, accepts: member.accepts ?? everyChore });
    return (seatsOf.get(member.id) ?? [])
      .sort((a, b) => byHighestEffort(choreOf(a), choreOf(b)))
      .map((seat) => ({ ...seat, unwanted: !fits(choreOf(seat)) }));
  });
}
