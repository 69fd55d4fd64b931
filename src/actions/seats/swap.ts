import { InputError } from '../../rota/input-error.js';
import { isAhead, seatLabel } from '../../rota/week/seat.js';
import { transaction } from '../../store/database.js';
import { members } from '../../store/members.js';
import { seats } from '../../store/seats.js';
import { findSwap, openSwapsBy, type Swap, swaps } from '../../store/swaps.js';
import { weeks } from '../../store/weeks.js';
import { showWeek, tellOrEdit } from '../messages.js';
import { isAwayFor } from '../planning/repair.js';
import type { Actor, Scope } from '../scope.js';
import { endSwap, topicOf } from './end-swap.js';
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
    const isSame = (other: Swap): boolean =>
      other.offeredSeatId === offeredSeatId && other.wantedSeatId === wantedSeatId;
    if (openSwapsBy(db, member.id).some(isSame)) throw new InputError('You have already asked for that swap.');
    const swap = swaps.insert(db, request);
    tellOrEdit(actor, askedId, { kind: 'swap', swap: swap.id }, { topic: topicOf(swap) });
    return swap;
  });
}

export function answerSwap(actor: Actor, swapId: number, accepted: boolean): void {
  const { db, rota, member } = actor;
  transaction(db, () => {
    const swap = findSwap(db, rota.id, swapId);
    if (swap?.askedId !== member.id) throw new InputError('Only the person who was asked can answer that.');
    requireOpen(swap);
    endSwap(actor, swap, accepted ? 'accepted' : 'declined');
    if (accepted) exchange(actor, swap);
  });
}

export function withdrawSwap(actor: Actor, swapId: number): void {
  const { db, rota, member } = actor;
  transaction(db, () => {
    const swap = findSwap(db, rota.id, swapId);
    if (swap?.askerId !== member.id) throw new InputError('Only the person who asked can withdraw that.');
    requireOpen(swap);
    endSwap(actor, swap, 'withdrawn');
  });
}

/** For what no change to a seat announces, such as a day that has passed. */
export function lapseIfHopeless(scope: Scope, { id }: Swap): void {
  const isHopeless = (swap: Swap): boolean => swap.status === 'asked' && !stillStands(scope, swap);
  // Asked first without the write lock, since this runs every minute.
  if (!isHopeless(swaps.get(scope.db, id))) return;
  transaction(scope.db, () => {
    const swap = swaps.get(scope.db, id);
    if (isHopeless(swap)) endSwap(scope, swap, 'lapsed');
  });
}

const ENDED = {
  accepted: 'That swap has already been accepted.',
  declined: 'That swap has already been declined.',
  withdrawn: 'That request has already been withdrawn.',
  lapsed: 'Something has changed since, so the swap is off.',
};

function requireOpen({ status }: Swap): void {
  if (status !== 'asked') throw new InputError(ENDED[status]);
}

/** Whether both seats are still open, and still with the two people that the request was between. */
function stillStands({ db, today }: Scope, swap: Swap): boolean {
  return sidesOf(swap).every(({ seatId, from }) => {
    const seat = seats.get(db, seatId);
    return seat.holderId === from && isAhead(today, seat, weeks.get(db, seat.weekId));
  });
}

function exchange(actor: Actor, swap: Swap): void {
  if (!stillStands(actor, swap)) throw new InputError(ENDED.lapsed);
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
