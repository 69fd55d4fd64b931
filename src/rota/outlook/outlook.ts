import { addDays, type IsoDate, type Weekday, weekdayOf, weekHolding } from '../calendar/dates.js';
import type { Chore } from '../chore.js';
import { sum } from '../lists.js';
import type { Member } from '../member.js';
import { stances } from '../preferences.js';
import type { RotaSettings } from '../rota.js';
import { placesIn } from '../week/places.js';

/** Enough to hold a turn of every monthly chore. */
const WEEKS_AHEAD = 5;

/** One place to fill. A null day is any day. */
export interface Need {
  chore: Chore;
  day: Weekday | null;
}

/** The coming weeks as they would be if nobody were away: what to judge a standing rule by. */
export class Outlook {
  readonly weeks: Need[][];
  private readonly stances: Map<Member, ReturnType<typeof stances>>;
  private readonly able = new Map<string, Member[]>();

  constructor(
    readonly chores: Chore[],
    readonly people: Member[],
    settings: RotaSettings,
    today: IsoDate,
  ) {
    const byId = new Map(chores.map((chore) => [chore.id, chore]));
    this.stances = new Map(people.map((member) => [member, stances(member.preferences)]));
    this.weeks = Array.from({ length: WEEKS_AHEAD }, (_, ahead) => {
      const week = weekHolding(addDays(today, 7 * (ahead + 1)), settings.firstDay);
      return placesIn({ week, from: week.start, settings, absences: [] }, chores).map(({ choreId, date }) => ({
        chore: byId.get(choreId) as Chore,
        day: date === null ? null : weekdayOf(date),
      }));
    });
  }

  /** Who could be given it, by the rules that hold every week. */
  ableTo({ chore, day }: Need): Member[] {
    const key = `${chore.id} ${day}`;
    const able =
      this.able.get(key) ??
      (day === null
        ? this.people.filter((member) => this.mayHave(member, chore))
        : this.ableTo({ chore, day: null }).filter((member) => isFreeOn(member, chore, day)));
    this.able.set(key, able);
    return able;
  }

  canBeGivenAny(member: Member): boolean {
    const needs = this.weeks.flat();
    const coming = new Set(needs.map(({ chore }) => chore));
    return (
      needs.some(({ chore, day }) => this.mayHave(member, chore) && (day === null || isFreeOn(member, chore, day))) ||
      this.chores.some((chore) => !coming.has(chore) && this.mayHave(member, chore))
    );
  }

  /** About how many chores a week their weight comes to. */
  shareOf({ weight }: Member): number {
    const seats = sum(this.weeks, ({ length }) => length) / WEEKS_AHEAD;
    return (seats * weight) / sum(this.people, (member) => member.weight);
  }

  private mayHave(member: Member, { id, who }: Chore): boolean {
    const isAllowed = who.length === 0 || who.includes(member.id);
    const isEverIn = member.preferences.neverIn.length < 7;
    return isAllowed && isEverIn && member.maxLoad !== 0 && this.stances.get(member)?.(id) !== 'cannot';
  }
}

function isFreeOn({ preferences: { neverIn, cannotOn } }: Member, { id }: Chore, day: Weekday): boolean {
  return !neverIn.includes(day) && !cannotOn.some(({ chore, days }) => chore === id && days.includes(day));
}
