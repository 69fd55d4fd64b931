import { addDays } from '../../rota/calendar/dates.js';
import { redrawAbout } from '../../store/outbox-subjects.js';
import { seats } from '../../store/seats.js';
import { type Swap, swaps } from '../../store/swaps.js';
import { weeks } from '../../store/weeks.js';
import { tellOrEdit } from '../messages.js';
import type { Scope } from '../scope.js';

/** Closes a request, which is edited to show its ending. An answer is news to the asker, and a lapse to both. */
export function endSwap(scope: Scope, swap: Swap, status: Exclude<Swap['status'], 'asked'>): void {
  const { db, today } = scope;
  swaps.update(db, swap.id, { status });
  redrawAbout(db, `seat:${swap.offeredSeatId}`);
  // After an upgrade or a long outage, a request may be months old.
  const isNews = weeks.get(db, seats.get(db, swap.offeredSeatId).weekId).end >= addDays(today, -1);
  if (status === 'withdrawn' || !isNews) return;
  for (const memberId of status === 'lapsed' ? [swap.askerId, swap.askedId] : [swap.askerId]) {
    tellOrEdit(scope, memberId, { kind: 'swap-answer', swap: swap.id }, { topic: `${topicOf(swap)}:${status}` });
  }
}

export function topicOf({ askerId, offeredSeatId, wantedSeatId }: Swap): string {
  return `${askerId}:${offeredSeatId}:${wantedSeatId}`;
}
