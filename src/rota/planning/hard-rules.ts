import type { Turn } from '../../allocator/index.js';
import { groupBy } from '../lists.js';
import { choreFinder, ownValue, type PlanningChore, type PlanningMember, type Snapshot } from './snapshot.js';

/**
 * Why someone may not hold a seat.
 * - `not-allowed`: the chore is kept for others.
 * - `cannot`, `not-in`, `not-that-day`: their own preferences, for the chore, the day, or the chore on that day.
 * - `away`: they have booked the day.
 * - `same-turn`: they have another seat of the turn.
 * - `apart`: on that day they have a chore that is kept apart from it.
 * - `max-load`: they are at the weekly maximum that a manager set.
 */
export type Obstacle =
  'not-allowed' | 'cannot' | 'away' | 'not-in' | 'not-that-day' | 'same-turn' | 'apart' | 'max-load';

type Rules = Pick<PlanningMember, 'id' | 'cannot' | 'away' | 'notIn' | 'cannotOn' | 'maxLoad'>;

/** The hard rules of one week, over the seats that people hold so far. Every way of getting a seat asks them. */
export class HardRules {
  private readonly choreOf: (seat: Turn) => PlanningChore;
  private readonly days: string[];
  private readonly seatsOf: Map<string, Turn[]>;

  constructor({ chores, days, held }: Pick<Snapshot, 'chores' | 'days' | 'held'>) {
    this.choreOf = choreFinder(chores);
    this.days = days;
    this.seatsOf = groupBy(held, ({ holder }) => holder);
  }

  /** Everything that keeps a member from one more seat. */
  obstacles(member: Rules, seat: Turn): Obstacle[] {
    const { id, only, apart } = this.choreOf(seat);
    const held = this.seatsOf.get(member.id) ?? [];
    const thatDay = held.filter(({ day }) => day === seat.day);
    const found: (Obstacle | false | undefined)[] = [
      only?.includes(member.id) === false && 'not-allowed',
      member.cannot?.includes(id) && 'cannot',
      this.dayObstacle(member, seat),
      thatDay.some(({ chore }) => chore === id) && 'same-turn',
      apart !== undefined &&
        thatDay.some((other) => other.chore !== id && this.choreOf(other).apart === apart) &&
        'apart',
      held.length >= (member.maxLoad ?? Infinity) && 'max-load',
    ];
    return found.filter((obstacle) => typeof obstacle === 'string');
  }

  mayHold(member: Rules, seat: Turn): boolean {
    return this.obstacles(member, seat).length === 0;
  }

  /** An any-day seat needs just one day that suits. */
  dayObstacle({ away, notIn, cannotOn }: Rules, { chore, day }: Turn): Obstacle | undefined {
    let days = day === null ? this.days : [day];
    if (days.length === 0) return undefined;
    const blocks = [
      ['away', away],
      ['not-in', notIn],
      ['not-that-day', ownValue(cannotOn, chore)],
    ] as const;
    for (const [obstacle, blocked] of blocks) {
      if (blocked) days = days.filter((each) => !blocked.includes(each));
      if (days.length === 0) return obstacle;
    }
    return undefined;
  }

  give(memberId: string, seat: Turn): void {
    if (!this.seatsOf.get(memberId)?.push(seat)) this.seatsOf.set(memberId, [seat]);
  }

  heldBy(memberId: string): readonly Turn[] {
    return this.seatsOf.get(memberId) ?? [];
  }
}
