import { type DateRange, datesIn, type IsoDate, inRange, weekdayOf } from '../calendar/dates.js';
import { groupBy } from '../lists.js';
import type { Member } from '../member.js';
import { choresByStance } from '../preferences.js';
import type { Absence } from '../week/availability.js';
import type { Seat } from '../week/seat.js';
import type { PlanningMember } from './snapshot.js';

/** What the hard rules of a week depend on, besides the chores and people themselves. */
export interface DaysOff {
  range: DateRange;
  absences: Absence[];
  /** The seats that someone has said they can't do, just this once. */
  declined: (Pick<Seat, 'choreId' | 'date'> & { memberId: number })[];
}

type MemberRules = Pick<PlanningMember, 'id' | 'cannot' | 'away' | 'notIn' | 'cannotOn' | 'maxLoad'>;

/** Gives each member's hard rules for a week, among these chores. Empty lists are left out, since this is stored. */
export function hardRulesIn(
  { range, absences, declined }: DaysOff,
  choreIds: number[],
): (member: Member) => MemberRules {
  const dates = datesIn(range).map((date) => ({ date, weekday: weekdayOf(date) }));
  const datesWhere = (test: (day: (typeof dates)[number]) => boolean): IsoDate[] =>
    dates.filter(test).map(({ date }) => date);
  const absencesOf = groupBy(absences, ({ memberId }) => memberId);
  const declinedBy = groupBy(declined, ({ memberId }) => memberId);
  const choresWith = choresByStance(choreIds);

  return ({ id, preferences, maxLoad }) => {
    const [booked = [], refused = []] = [absencesOf.get(id), declinedBy.get(id)];
    const isBooked = (date: IsoDate, choreId: number | null): boolean =>
      booked.some((absence) => absence.choreId === choreId && inRange(date, absence));
    const cannot = choresWith(preferences, 'cannot').map(String);
    const away = datesWhere(({ date }) => isBooked(date, null));
    const notIn = datesWhere(
      ({ date, weekday }) => preferences.neverIn.includes(weekday) || refused.some((seat) => seat.date === date),
    );
    const singledOut = new Set([
      ...preferences.cannotOn.map(({ chore }) => chore),
      ...[...booked, ...refused.filter(({ date }) => date === null)].flatMap(({ choreId }) => choreId ?? []),
    ]);
    const cannotOn = [...singledOut].flatMap((chore) => {
      const days = datesWhere(
        ({ date, weekday }) =>
          preferences.cannotOn.some((rule) => rule.chore === chore && rule.days.includes(weekday)) ||
          isBooked(date, chore) ||
          refused.some((seat) => seat.choreId === chore && seat.date === null),
      );
      return days.length > 0 ? [[String(chore), days] as const] : [];
    });
    return {
      id: String(id),
      ...(cannot.length > 0 && { cannot }),
      ...(away.length > 0 && { away }),
      ...(notIn.length > 0 && { notIn }),
      ...(cannotOn.length > 0 && { cannotOn: Object.fromEntries(cannotOn) }),
      ...(maxLoad !== null && { maxLoad }),
    };
  };
}
