import type { WeekChore } from '../../allocator/index.js';
import type { Chore } from '../chore.js';
import type { Assignment, Turn } from '../fairness/plan-record.js';
import { turnKey } from '../fairness/turns.js';
import { groupBy, sum } from '../lists.js';
import { fromThousandths } from '../thousandths.js';
import { datedTurn, type SeatSpec } from './seat.js';

export type HeldSeat = SeatSpec & { holderId: number };

/** A chore whose days all go to one person is a single any-day turn to the solver. */
export function solverTurn(place: SeatSpec): Turn {
  return { chore: String(place.choreId), day: place.stayWeek > 0 ? null : place.date };
}

/** The prefix keeps a group called `__proto__` an ordinary key. */
export function groupId(name: string): string {
  return `group:${name}`;
}

export function groupName(id: string): string {
  return id.slice(groupId('').length);
}

/** A week's places in the solver's terms, and the solver's answer in the week's. */
export class Seating<Open extends SeatSpec> {
  /** Each bundle goes to one person: a single place, or all the days of a chore that is not shared out. */
  readonly bundles: [Open, ...Open[]][];
  private readonly held: HeldSeat[];
  private readonly hiddenClashes: HeldSeat[];
  private readonly heldByMember: Map<number, HeldSeat[]>;

  constructor(open: Open[], held: HeldSeat[]) {
    this.bundles = [...groupBy(open, (place) => `${keyOf(place)} ${place.slot}`).values()];
    const openTurns = new Set(open.map(datedTurn));
    const clashes = (place: SeatSpec): boolean => openTurns.has(datedTurn(place));
    const openRuns = new Set(open.filter((place) => place.date !== null && place.stayWeek > 0).map(keyOf));
    // A chore has days or it has none. If its schedule changed in mid-week, what is held of the old kind is left out.
    const hasDays = new Map([...held, ...open].map((place) => [place.choreId, solverTurn(place).day !== null]));
    const isSameKind = (place: SeatSpec): boolean => hasDays.get(place.choreId) === (solverTurn(place).day !== null);
    // So are a run's other days, which would keep their holder from taking more of it.
    const counted = held.filter((place) => isSameKind(place) && (clashes(place) || !openRuns.has(keyOf(place))));
    this.held = [...new Map(counted.map((place) => [`${keyOf(place)} ${place.holderId}`, place])).values()];
    this.hiddenClashes = held.filter((place) => !isSameKind(place) && clashes(place));
    this.heldByMember = groupBy(this.held, ({ holderId }) => holderId);
  }

  chores(choreOf: (id: number) => Chore): WeekChore[] {
    const seats = [
      ...this.bundles.map((bundle) => ({ ...bundle[0], effort: sum(bundle, ({ effort }) => effort) })),
      ...this.held,
    ];
    return [...groupBy(seats, ({ choreId }) => choreId)].map(([id, ofChore]) => {
      const { group, who } = choreOf(id);
      const byDay = groupBy(ofChore, (seat) => solverTurn(seat).day);
      const peopleOn = [...byDay].flatMap(([day, { length }]) => (day === null ? [] : [[day, length] as const]));
      const people = peopleOn[0]?.[1] ?? ofChore.length;
      return {
        id: String(id),
        people,
        effort: fromThousandths(ofChore[0].effort),
        ...(group !== null && { group: groupId(group) }),
        ...(who.length > 0 && { only: who.map(String) }),
        ...(peopleOn.length > 0 && { days: peopleOn.map(([day]) => day).sort() }),
        ...(peopleOn.some(([, count]) => count !== people) && { peopleOn: Object.fromEntries(peopleOn) }),
      };
    });
  }

  heldBy(memberId: number): Turn[] {
    return (this.heldByMember.get(memberId) ?? []).map(solverTurn);
  }

  /** Chores in which a member could get a second place of one turn, because the solver is not shown their first. */
  barredTo(memberId: number): string[] {
    return this.hiddenClashes.filter(({ holderId }) => holderId === memberId).map((place) => solverTurn(place).chore);
  }

  /** Each open place with the assignment that fills it, if one does. */
  fill(assignments: Assignment[]): [Open, Assignment | undefined][] {
    const alreadyHeld = new Set(this.held.map((place) => `${keyOf(place)} ${place.holderId}`));
    const fresh = assignments.filter((seat) => !alreadyHeld.has(`${turnKey(seat)} ${seat.member}`));
    const waiting = groupBy(fresh, turnKey);
    return this.bundles.flatMap((bundle) => {
      const assignment = waiting.get(keyOf(bundle[0]))?.shift();
      return bundle.map((place): [Open, Assignment | undefined] => [place, assignment]);
    });
  }
}

function keyOf(place: SeatSpec): string {
  return turnKey(solverTurn(place));
}
