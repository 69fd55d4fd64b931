import type { DateRange } from '../../rota/calendar/dates.js';
import { daysBetween } from '../../rota/calendar/dates.js';
import type { Chore } from '../../rota/chore.js';
import { groupBy } from '../../rota/lists.js';
import type { Member } from '../../rota/member.js';
import { type Circumstances, hardRules } from '../../rota/week/member-rules.js';
import type { SeatSpec } from '../../rota/week/seat.js';
import { datedTurn } from '../../rota/week/seat.js';
import type { HeldSeat } from '../../rota/week/seating.js';
import { chores } from '../../store/chores.js';
import { lastSeatsOfChore } from '../../store/seats.js';
import { weeks } from '../../store/weeks.js';
import type { Scope } from '../scope.js';

interface Coming {
  range: DateRange;
  toFill: SeatSpec[];
  people: Member[];
  circumstances: Circumstances;
}

/** A chore stays with the person it was planned for until their stay is over, as long as they can do all of it. */
export function keptPlaces({ db }: Scope, chore: Chore, { range, toFill, people, circumstances }: Coming): HeldSeat[] {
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
    if (!before?.stayWeek || !holder || staying.has(holder)) return [];
    const stayWeek = before.stayWeek + weeksSince;
    if (stayWeek > chore.stayWeeks) return [];
    if (!canTakeRun(holder, chore, bundle, circumstances)) return [];
    staying.add(holder);
    return bundle.map((place) => ({ ...place, holderId: holder.id, stayWeek }));
  });
}

/** A run of days that too few people could take whole is shared day by day, which beats leaving all of it open. */
export function splitHardRuns<Open extends SeatSpec>(
  { db }: Scope,
  open: Open[],
  held: HeldSeat[],
  { people, circumstances }: Pick<Coming, 'people' | 'circumstances'>,
): Open[] {
  const inRuns = open.filter(({ stayWeek, date }) => stayWeek > 0 && date !== null);
  const hard = [...groupBy(inRuns, ({ choreId }) => choreId)].flatMap(([choreId, places]) => {
    const chore = chores.get(db, choreId);
    const turns = new Set(places.map(datedTurn));
    const busy = new Set(held.filter((place) => turns.has(datedTurn(place))).map(({ holderId }) => holderId));
    const able = people.filter((member) => !busy.has(member.id) && canTakeRun(member, chore, places, circumstances));
    return able.length < new Set(places.map(({ slot }) => slot)).size ? places : [];
  });
  const isHard = new Set(hard);
  return open.map((place) => (isHard.has(place) ? { ...place, stayWeek: 0 } : place));
}

function canTakeRun(
  member: Member,
  { who }: Chore,
  run: [SeatSpec, ...SeatSpec[]],
  circumstances: Circumstances,
): boolean {
  return (who.length === 0 || who.includes(member.id)) && hardRules(member, [run], circumstances).cannot.length === 0;
}
