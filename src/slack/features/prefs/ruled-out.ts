import { topicOfSeats } from '../../../actions/messages.js';
import { handOn, seatsRuledOut } from '../../../actions/people/ruled-out.js';
import { type Actor, requireSelfOrManager } from '../../../actions/scope.js';
import type { Member } from '../../../rota/member.js';
import type { Seat } from '../../../rota/week/seat.js';
import { type Block, buttonRow, paragraph, present } from '../../blocks/layout.js';
import { button } from '../../routing/buttons.js';
import { type Screen, screen } from '../../routing/feature.js';
import { fullLabel, seatList, whereTheyWent } from '../seats/seat-blocks.js';

function digestOf(seats: Seat[]): string {
  return topicOfSeats(seats.map(({ id }) => id));
}

export function offerToHandOn(actor: Actor, member: Member, ruledOut = seatsRuledOut(actor, member)): Block[] {
  if (ruledOut.length === 0) return [];
  const holder = member.id === actor.member.id ? 'you' : member.name;
  const value = { rota: actor.rota.id, member: member.id, shown: digestOf(ruledOut) };
  return present(
    seatList(`Still with ${holder}, against these preferences:`, ruledOut, (seat) => fullLabel(actor, seat)),
    buttonRow(button(ruledOut.length === 1 ? 'Hand it on' : 'Hand them on', 'hand-on', value, 'primary')),
  );
}

/** Moves the seats that the offer showed, or else makes the offer afresh. */
export function handOnShown(actor: Actor, member: Member, shown: string): Screen {
  requireSelfOrManager(actor, member.id);
  const ruledOut = seatsRuledOut(actor, member);
  if (ruledOut.length === 0)
    return screen('Hand on', paragraph('Nothing in the plan goes against those preferences any more.'));
  if (digestOf(ruledOut) === shown) return screen('Handed on', whereTheyWent(actor, handOn(actor, member, ruledOut)));
  return screen(
    'Hand on',
    paragraph('That list has changed since, so nothing was done.'),
    ...offerToHandOn(actor, member, ruledOut),
  );
}
