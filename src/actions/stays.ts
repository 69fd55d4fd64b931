import type { DateRange } from '../rota/calendar/dates.js';
import { daysBetween } from '../rota/calendar/dates.js';
import type { Chore } from '../rota/chore.js';
import { groupBy } from '../rota/group-by.js';
import type { Member } from '../rota/member.js';
import { type Circumstances, hardRules } from '../rota/member-rules.js';
import type { Place } from '../rota/seat.js';
import type { HeldPlace } from '../rota/seating.js';
import { lastSeatsOfChore } from '../store/seats.js';
import { weeks } from '../store/weeks.js';
import type { Scope } from './scope.js';

interface Coming {
  range: DateRange;
  toFill: Place[];
  people: Member[];
  circumstances: Circumstances;
}

/** A chore stays with the person it was planned for until their stay is over, as long as they can do all of it. */
export function keptPlaces({ db }: Scope, chore: Chore, { range, toFill, people, circumstances }: Coming): HeldPlace[] {
  const lastTime = lastSeatsOfChore(db, chore.id, range.start);
  if (!lastTime[0]) return [];
  // Weeks in which the chore did not fall count towards the stay too.
  const weeksSince = Math.ceil(daysBetween(weeks.get(db, lastTime[0].weekId).start, range.start) / 7);
  const slots = groupBy(
    toFill.filter(({ choreId }) => choreId === chore.id),
    ({ slot }) => slot,
  );
  const staying = new Set<Member>();
  return [...slots].flatMap(([slot, bundle]) => {
    const before = lastTime.findLast((seat) => seat.slot === slot);
    const holder = people.find(({ id }) => id === before?.plannedHolderId);
    if (!before?.stint || !holder || staying.has(holder)) return [];
    const stint = before.stint + weeksSince;
    if (stint > chore.stayWeeks) return [];
    const mayDoIt = chore.who.length === 0 || chore.who.includes(holder.id);
    if (!mayDoIt || hardRules(holder, [bundle], circumstances).cannot.length > 0) return [];
    staying.add(holder);
    return bundle.map((place) => ({ ...place, holderId: holder.id, stint }));
  });
}
