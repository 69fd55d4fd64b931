import { localTime } from '../rota/calendar/zones.js';
import { InputError } from '../rota/input-error.js';
import { type Seat, seatLabel } from '../rota/seat.js';
import { transaction } from '../store/database.js';
import { seatEvents } from '../store/seat-events.js';
import { seats } from '../store/seats.js';
import { weeks } from '../store/weeks.js';
import { coverKey, endOfDay, showWeek, tell, tellManagers } from './messages.js';
import { type Actor, requireSelfOrManager, type Scope } from './scope.js';
import { changeSeat, requireAhead, requireHolder, withSeat } from './seat-change.js';

/** Offers a seat to the channel. It stays with its holder until someone takes it. */
export function askForCover(actor: Actor, seatId: number): void {
  withSeat(actor, seatId, ({ seat, week }) => {
    requireSelfOrManager(actor, requireHolder(seat));
    requireAhead(actor, { seat, week });
    if (seat.coverId !== null) throw new InputError(`The channel has already been asked to cover ${seatLabel(seat)}.`);
    const request = changeSeat(actor, seat, 'cover', {});
    seats.update(actor.db, seat.id, { coverId: request });
    const expiresAt = endOfDay(seat.date ?? week.end, week.zone);
    tell(actor, null, { kind: 'cover', seat: seat.id, request }, { key: coverKey(request), expiresAt });
    showWeek(actor, week);
  });
}

export function withdrawCover(actor: Actor, seatId: number): void {
  withSeat(actor, seatId, ({ seat, week }) => {
    if (seat.coverId === null) throw new InputError(`${seatLabel(seat)} is no longer waiting for cover.`);
    requireSelfOrManager(actor, seat.holderId);
    changeSeat(actor, seat, 'kept', {});
    showWeek(actor, week);
  });
}

/** How long a request for cover is left to the channel before managers hear of it. */
const COVER_PATIENCE_MS = 2 * 3_600_000;

/** Tells the managers, once, of a seat that nobody has offered to cover by the morning of its last day. */
export function reportUntakenCover(scope: Scope, seat: Seat): void {
  const { db, rota, now, today } = scope;
  if (seat.coverId === null) return;
  const week = weeks.get(db, seat.weekId);
  const lastDay = seat.date ?? week.days.at(-1) ?? week.end;
  const isLate = lastDay === today ? localTime(now, week.zone).time >= rota.settings.reminderTime : lastDay < today;
  if (!isLate || now < seatEvents.get(db, seat.coverId).createdAt + COVER_PATIENCE_MS) return;
  transaction(db, () => tellManagers(scope, { kind: 'cover-untaken', seat: seat.id }, `cover-untaken:${seat.coverId}`));
}
