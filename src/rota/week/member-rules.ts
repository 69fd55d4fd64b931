import type { IsoDate } from '../calendar/dates.js';
import type { PlanningMember } from '../fairness/plan-record.js';
import type { Member } from '../member.js';
import { stances } from '../preferences.js';
import { type Absence, isIn } from './availability.js';
import type { SeatSpec } from './seat.js';
import { groupId, type Seating, solverTurn } from './seating.js';

export interface Circumstances {
  /** The working days that are left. */
  days: IsoDate[];
  absences: Absence[];
  /** Places that someone has said they can't do. */
  declined: (SeatSpec & { memberId: number })[];
}

/** Whether a member is in on a place's day or, for an any-day place, on some working day that is left. */
export function isInFor(member: Member, place: SeatSpec, { days, absences }: Circumstances): boolean {
  return (place.date === null ? days : [place.date]).some((day) => isIn(member, day, absences));
}

/** What the solver may never give a member, among the bundles that it is to place. */
export function hardRules(
  member: Member,
  bundles: [SeatSpec, ...SeatSpec[]][],
  circumstances: Circumstances,
): Required<Pick<PlanningMember, 'away' | 'cannot'>> {
  const stanceOn = stances(member.preferences);
  const declined = circumstances.declined.filter(({ memberId }) => memberId === member.id);
  // There are thousands of places but at most eight different days, "any day" among them.
  const inOn = new Map<IsoDate | null, boolean>();
  const isFreeFor = (place: SeatSpec): boolean => {
    if (!inOn.has(place.date)) inOn.set(place.date, isInFor(member, place, circumstances));
    const isDeclined = declined.some(
      ({ date, choreId }) => date === place.date && (date !== null || choreId === place.choreId),
    );
    return inOn.get(place.date) === true && !isDeclined;
  };

  const away = new Set<string>();
  const cannot = new Set<string>();
  for (const bundle of bundles) {
    if (stanceOn(bundle[0].choreId) === 'cannot') cannot.add(solverTurn(bundle[0]).chore);
    if (bundle.every(isFreeFor)) continue;
    const { chore, day } = solverTurn(bundle[0]);
    if (day === null) cannot.add(chore);
    else away.add(day);
  }
  return { away: [...away].sort(), cannot: [...cannot] };
}

/** What a member holds already, and what they may not be given beside it. */
export function seatingRules(
  member: Member,
  seating: Seating<SeatSpec>,
  circumstances: Circumstances,
): Required<Pick<PlanningMember, 'held' | 'away' | 'cannot'>> {
  const { away, cannot } = hardRules(member, seating.bundles, circumstances);
  return { held: seating.heldBy(member.id), away, cannot: [...new Set([...cannot, ...seating.barredTo(member.id)])] };
}

/** What a member volunteers for, among this week's chores. */
export function offers(
  { preferences }: Member,
  choreIds: number[],
): Pick<PlanningMember, 'accepts' | 'cap' | 'groupCaps'> {
  const stanceOn = stances(preferences);
  const { others, cap, groupCaps } = preferences;
  return {
    ...(others !== 'happy' && { accepts: choreIds.filter((id) => stanceOn(id) === 'happy').map(String) }),
    ...(cap !== null && { cap }),
    ...(groupCaps.length > 0 && {
      groupCaps: Object.fromEntries(groupCaps.map(({ group, cap }) => [groupId(group), cap])),
    }),
  };
}
