import type { Scope } from '../../../actions/scope.js';
import { stillStands } from '../../../actions/seats/swap.js';
import { members } from '../../../store/members.js';
import { seatEvents } from '../../../store/seat-events.js';
import { seats } from '../../../store/seats.js';
import { swaps } from '../../../store/swaps.js';
import { buttonRow, paragraph } from '../../blocks/layout.js';
import { bold, type Line, mention, say } from '../../blocks/text.js';
import { type MessageOf, type Rendered, rendered } from '../../outbox/rendered.js';
import { button } from '../../routing/buttons.js';
import { fullLabel } from './seat-blocks.js';

// The messages in which one person asks something of others. Each is edited to show how it ended.

function who({ db }: Scope, id: number | null): Line {
  return mention(id === null ? { slackId: null } : members.get(db, id));
}

export function coverRequest(scope: Scope, message: MessageOf<'cover'>, isEdit: boolean): Rendered | undefined {
  const { db, rota } = scope;
  const seat = seats.get(db, message.seat);
  const label = fullLabel(scope, seat);
  const askerId = seatEvents.get(db, message.request).before.holderId;
  if (seat.coverId === message.request) {
    return rendered(
      `Can anyone cover ${label}?`,
      paragraph(say`Can anyone cover ${bold(label)} for ${who(scope, askerId)}? Its points go to whoever takes it.`),
      buttonRow(button('Take', 'take', { rota: rota.id, seat: seat.id }, 'primary')),
    );
  }
  if (!isEdit) return undefined;
  const isCovered = seat.holderId !== null && seat.holderId !== askerId;
  return isCovered
    ? rendered(
        `${label} is covered.`,
        paragraph(say`${who(scope, seat.holderId)} is covering ${label} for ${who(scope, askerId)}.`),
      )
    : rendered(`${label} no longer needs cover.`, paragraph(`${label} no longer needs cover.`));
}

export function untakenCoverNotice(scope: Scope, seatId: number): Rendered | undefined {
  const { db, rota } = scope;
  const seat = seats.get(db, seatId);
  if (seat.coverId === null) return undefined;
  const value = { rota: rota.id, seat: seat.id };
  return rendered(
    `Nobody has offered to cover ${fullLabel(scope, seat)}.`,
    paragraph(
      say`Nobody in #${rota.channelName} has offered to cover ${bold(fullLabel(scope, seat))}. It is still with ${who(scope, seat.holderId)}.`,
    ),
    buttonRow(button('Reassign', 'reassign', value), button('Take', 'take', value), button('More', 'seat', value)),
  );
}

export function swapRequest(scope: Scope, swapId: number): Rendered {
  const { db, rota } = scope;
  const swap = swaps.get(db, swapId);
  const offered = fullLabel(scope, seats.get(db, swap.offeredSeatId));
  const wanted = fullLabel(scope, seats.get(db, swap.wantedSeatId));
  const isOpen = swap.status === 'asked' && stillStands(scope, swap);
  const endings = {
    asked: 'One of them has changed since, so the swap is off.',
    accepted: 'You said yes.',
    declined: 'You said no.',
  };
  const answer = (label: string, yes: boolean): ReturnType<typeof button> =>
    button(label, 'answer-swap', { rota: rota.id, swap: swap.id, yes }, yes ? 'primary' : undefined);
  return rendered(
    `Would you swap ${wanted}?`,
    paragraph(
      say`${who(scope, swap.askerId)} asks to swap: you would do ${bold(offered)}, and they would do ${bold(wanted)}.`,
      !isOpen && endings[swap.status],
    ),
    isOpen && buttonRow(answer('Yes, swap', true), answer('No', false)),
  );
}

export function swapAnswer(scope: Scope, swapId: number): Rendered {
  const swap = swaps.get(scope.db, swapId);
  const isYes = swap.status === 'accepted';
  const label = bold(fullLabel(scope, seats.get(scope.db, isYes ? swap.wantedSeatId : swap.offeredSeatId)));
  return rendered(
    isYes ? 'Your swap was accepted.' : 'Your swap was declined.',
    paragraph(
      say`${who(scope, swap.askedId)} said ${isYes ? 'yes to your swap. You now have' : 'no to your swap. You still have'} ${label}.`,
    ),
  );
}
