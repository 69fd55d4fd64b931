import type { Actor } from '../../../actions/scope.js';
import { requireAhead, seatIn } from '../../../actions/seats/seat-change.js';
import { answerSwap, askToSwap } from '../../../actions/seats/swap.js';
import { InputError } from '../../../rota/input-error.js';
import { datedTurn, isAhead } from '../../../rota/week/seat.js';
import { members, membersInChannel } from '../../../store/members.js';
import { seatsOf } from '../../../store/seats.js';
import { paragraph, row } from '../../blocks/layout.js';
import { pageOfBlocks } from '../../blocks/paging.js';
import { bold, say } from '../../blocks/text.js';
import { splitPerson } from '../../routing/arguments.js';
import { type ButtonValue, button } from '../../routing/buttons.js';
import { type Feature, type Invocation, onButton, type Screen, screen } from '../../routing/feature.js';
import { movableSeatsMeant, whichSeat } from './choose-seat.js';
import { currentWeeks } from './mine.js';
import { fullLabel } from './seat-blocks.js';

function swapCommand(actor: Actor, invocation: Invocation): Screen {
  const { person, rest } = splitPerson(actor, invocation.text);
  const seats = movableSeatsMeant(actor, actor.member, rest.replace(/(^| )with$/i, ''));
  const choice = (seat: number): ButtonValue<'choose-swap'> => ({
    rota: actor.rota.id,
    seat,
    with: person?.id,
    page: 0,
  });
  const [seat] = seats;
  if (!seat)
    throw new InputError(`You have no ${rest === '' ? '' : 'such '}chore coming up, so there is nothing to swap.`);
  if (seats.length === 1) return chooseOther(actor, choice(seat.id));
  return whichSeat(actor, 'Which of yours would you swap?', seats, invocation, ({ id }) =>
    button('Swap', 'choose-swap', choice(id)),
  );
}

function chooseOther(actor: Actor, value: ButtonValue<'choose-swap'>): Screen {
  const { db, rota, today, member } = actor;
  const own = seatIn(actor, value.seat);
  if (own.seat.holderId !== member.id) throw new InputError(`${fullLabel(actor, own.seat)} is not yours to swap.`);
  requireAhead(actor, own);
  const others = membersInChannel(db, rota.id).filter(({ id }) => id !== member.id && (value.with ?? id) === id);
  const names = new Map<number | null, string>(others.map(({ id, name }) => [id, name]));
  const entries = currentWeeks(actor).flatMap((week) =>
    seatsOf(db, week.id)
      .filter((seat) => names.has(seat.holderId) && isAhead(today, seat, week))
      .filter((seat) => seat.weekId !== own.seat.weekId || datedTurn(seat) !== datedTurn(own.seat))
      .map((seat) => [
        row(
          `${fullLabel(actor, seat)}\n${names.get(seat.holderId)}`,
          button('Ask', 'ask-swap', { rota: rota.id, seat: own.seat.id, wanted: seat.id }),
        ),
      ]),
  );
  return screen(
    'Swap',
    paragraph(
      say`What would you do instead of ${bold(fullLabel(actor, own.seat))}?`,
      entries.length === 0 && 'There is nothing to swap it for.',
    ),
    ...pageOfBlocks(entries, value.page, (label, page) => button(label, 'choose-swap', { ...value, page })),
  );
}

export const swapFeature: Feature = {
  commands: [
    {
      name: 'swap',
      help: { usage: 'swap @Ann', does: 'offer to swap chores; the name is optional' },
      run: swapCommand,
    },
  ],
  buttons: [
    onButton('choose-swap', chooseOther),
    onButton('ask-swap', (actor, { seat, wanted }) => {
      const { name } = members.get(actor.db, askToSwap(actor, seat, wanted).askedId);
      return screen('Swap', paragraph(`${name} is being asked. Nothing changes unless they say yes.`));
    }),
    onButton('answer-swap', (actor, { swap, yes }) => {
      answerSwap(actor, swap, yes);
      return { ...screen('Swap', paragraph(yes ? 'Swapped.' : 'You said no, and nothing changes.')), isReceipt: true };
    }),
  ],
};
