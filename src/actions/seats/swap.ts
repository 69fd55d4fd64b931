import { InputError } from '../../rota/input-error.js';
import { isAhead, seatLabel } from '../../rota/week/seat.js';
import { transaction } from '../../store/database.js';
import { members } from '../../store/members.js';
import { redraw } from '../../store/outbox.js';
import { seats } from '../../store/seats.js';
import { findSwap, isAlreadyAsked, type Swap, swaps } from '../../store/swaps.js';
import { weeks } from '../../store/weeks.js';
import { showWeek, tell } from '../messages.js';
import { isAwayFor } from '../planning/repair.js';
import type { Actor, Scope } from '../scope.js';
import { requireMayTake } from './hand-over.js';
import { changeSeat, requireAhead, seatIn } from './seat-change.js';

export function askToSwap(actor: Actor, offeredSeatId: number, wantedSeatId: number): Swap {
  const { db, rota, member } = actor;
  return transaction(db, () => {
    const [offered, wanted] = [seatIn(actor, offeredSeatId), seatIn(actor, wantedSeatId)];
    const askedId = wanted.seat.holderId;
    if (offered.seat.holderId !== member.id) throw new InputError(`${seatLabel(offered.seat)} is not yours to swap.`);
    if (askedId === null || askedId === member.id) {
      throw new InputError(`Nobody else has ${seatLabel(wanted.seat)} now.`);
    }
    requireAhead(actor, offered);
    requireAhead(actor, wanted);
    const request = {
      rotaId: rota.id,
      askerId: member.id,
      askedId,
      offeredSeatId,
      wantedSeatId,
      status: 'asked' as const,
    };
    requireBothMayTake(actor, request);
    if (isAlreadyAsked(db, request)) throw new InputError('You have already asked for that swap.');
    const swap = swaps.insert(db, request);
    tell(actor, askedId, { kind: 'swap', swap: swap.id }, { key: swapKey(swap) });
    return swap;
  });
}

export function answerSwap(actor: Actor, swapId: number, accepted: boolean): void {
  const { db, rota, member } = actor;
  transaction(db, () => {
    const swap = findSwap(db, rota.id, swapId);
    if (swap?.askedId !== member.id) throw new InputError('Only the person who was asked can answer that.');
    if (swap.status !== 'asked') throw new InputError(`You have already ${swap.status} that swap.`);
    if (accepted) exchange(actor, swap);
    swaps.update(db, swap.id, { status: accepted ? 'accepted' : 'declined' });
    redraw(db, swapKey(swap));
    tell(actor, swap.askerId, { kind: 'swap-answer', swap: swap.id });
  });
}

/** Whether both seats are still open, and still with the two people that the request was between. */
export function stillStands({ db, today }: Scope, swap: Swap): boolean {
  return sidesOf(swap).every(({ seatId, from }) => {
    const seat = seats.get(db, seatId);
    return seat.holderId === from && isAhead(today, seat, weeks.get(db, seat.weekId));
  });
}

function exchange(actor: Actor, swap: Swap): void {
  if (!stillStands(actor, swap)) throw new InputError('One of those chores has changed since, so the swap is off.');
  requireBothMayTake(actor, swap);
  for (const { seatId, to } of sidesOf(swap)) {
    const { seat, week } = seatIn(actor, seatId);
    changeSeat(actor, seat, 'swapped', { holderId: to, origin: 'taken' });
    showWeek(actor, week);
  }
}

function requireBothMayTake(scope: Scope, swap: Omit<Swap, 'id'>): void {
  const { db } = scope;
  for (const { seatId, to } of sidesOf(swap)) {
    const { seat, week } = seatIn(scope, seatId);
    const taker = members.get(db, to);
    requireMayTake(scope, seat, taker);
    if (isAwayFor(scope, taker, seat, week)) throw new InputError(`${taker.name} is away for ${seatLabel(seat)}.`);
  }
}

function sidesOf(swap: Omit<Swap, 'id'>): { seatId: number; from: number; to: number }[] {
  return [
    { seatId: swap.offeredSeatId, from: swap.askerId, to: swap.askedId },
    { seatId: swap.wantedSeatId, from: swap.askedId, to: swap.askerId },
  ];
}

function swapKey({ id }: Swap): string {
  return `swap:${id}`;
}
