import { InputError } from '../../rota/input-error.js';
import { seatLabel } from '../../rota/week/seat.js';
import { endOfDay, tell } from '../messages.js';
import { memberIn } from '../people/people.js';
import type { Actor } from '../scope.js';
import { requireAhead, requireHolder, withSeat } from './seat-change.js';

/** "Still needs doing": its holder hears privately, at most once a day, and not from whom. */
export function nudge(actor: Actor, seatId: number): void {
  const { today, rota } = actor;
  withSeat(actor, seatId, ({ seat, week }) => {
    const holderId = requireHolder(seat);
    if (seat.status !== 'open' || week.end < today) requireAhead(actor, { seat, week });
    if ((seat.date ?? week.start) > today) throw new InputError(`${seatLabel(seat)} is not due yet.`);
    memberIn(actor, holderId);
    const options = { key: `nudge:${seat.id}:${holderId}:${today}`, expiresAt: endOfDay(today, rota.settings.zone) };
    if (!tell(actor, holderId, { kind: 'nudge', seat: seat.id }, options)) {
      throw new InputError(`They have already had a nudge about ${seatLabel(seat)} today.`);
    }
  });
}
