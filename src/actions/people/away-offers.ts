import { addDays, type DateRange, inRange } from '../../rota/calendar/dates.js';
import { localTime } from '../../rota/calendar/zones.js';
import type { Member } from '../../rota/member.js';
import { isAhead, type Seat } from '../../rota/week/seat.js';
import { type Db, transaction } from '../../store/database.js';
import { members, membershipsOf } from '../../store/members.js';
import { rotas } from '../../store/rotas.js';
import { seatsHeldBy } from '../../store/seats.js';
import { weeksFrom } from '../../store/weeks.js';
import { tell } from '../messages.js';
import { type Scope, scopeOf } from '../scope.js';
import { bookings } from './absences.js';

/** Anything shorter is lunch or the dentist. */
const SHORTEST_ABSENCE_MS = 4 * 3_600_000;
/** Someone who is back before this time is in on that day. */
const END_OF_WORK = '17:00';

/** Offers, once for each status, to book the days until it ends. It books nothing. */
export function offerToBook(db: Db, now: number, slackId: string, awayUntil: number): void {
  const memberships = membershipsOf(db, slackId);
  if (awayUntil - now < SHORTEST_ABSENCE_MS || !wantsAwayOffers(memberships)) return;
  for (const member of memberships.filter(({ inChannel }) => inChannel)) {
    const scope = scopeOf(db, now, rotas.get(db, member.rotaId));
    const { date, time } = localTime(awayUntil, member.zone ?? scope.rota.settings.zone);
    const range = { start: scope.today, end: time < END_OF_WORK ? addDays(date, -1) : date };
    if (range.end < range.start || unbookedSeats(scope, member, range).length === 0) continue;
    const key = `away-offer:${slackId}:${awayUntil}`;
    tell(scope, member.id, { kind: 'away-offer', ...range }, { key, expiresAt: awayUntil });
  }
}

/** The open seats that someone holds on those days, unless they have booked the days already. */
export function unbookedSeats(scope: Scope, member: Member, range: DateRange): Seat[] {
  const { db, rota, today } = scope;
  const held = weeksFrom(db, rota.id, today).flatMap((week) =>
    seatsHeldBy(db, week.id, member.id).filter(
      (seat) => isAhead(today, seat, week) && (seat.date ?? week.start) <= range.end,
    ),
  );
  return held.length > 0 && bookings(scope, member.id).some((booking) => inRange(range.end, booking)) ? [] : held;
}

/** A status belongs to no one rota, so neither does this choice. */
export function wantsAwayOffers(memberships: Member[]): boolean {
  return memberships.every(({ preferences }) => preferences.awayOffers);
}

export function setAwayOffers(db: Db, slackId: string, awayOffers: boolean): void {
  transaction(db, () => {
    for (const { id, preferences } of membershipsOf(db, slackId)) {
      members.update(db, id, { preferences: { ...preferences, awayOffers } });
    }
  });
}
