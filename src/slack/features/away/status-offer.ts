import { setImmediate as nextLoop } from 'node:timers/promises';
import { offerToBook, setAwayOffers, unbookedSeats } from '../../../actions/people/away-offers.js';
import type { Scope } from '../../../actions/scope.js';
import type { DateRange } from '../../../rota/calendar/dates.js';
import { formatRange } from '../../../rota/calendar/format.js';
import type { Member } from '../../../rota/member.js';
import { counted } from '../../../rota/text/words.js';
import { buttonRow, paragraph } from '../../blocks/layout.js';
import { type Rendered, rendered } from '../../outbox/rendered.js';
import { button, commandButton } from '../../routing/buttons.js';
import { type Feature, onOpenButton, screen } from '../../routing/feature.js';
import type { Services } from '../../services.js';

/** For each tick, since a status is often set before the plan that gives its owner chores. Drops those that are over. */
export async function offerToEveryoneAway({ db, now }: Services, awayUntil: Map<string, number>): Promise<void> {
  for (const [slackId, until] of awayUntil) {
    if (until <= now()) awayUntil.delete(slackId);
    else offerToBook(db, now(), slackId, until);
    // At Christmas this is everyone, and commands must be acked in between.
    await nextLoop();
  }
}

export function awayOffer(scope: Scope, member: Member, range: DateRange, isEdit: boolean): Rendered | undefined {
  const { rota } = scope;
  const held = unbookedSeats(scope, member, range).length;
  if (held === 0 && !isEdit) return undefined;
  const summary = `Are you away ${formatRange(range)}?`;
  const isOn = member.preferences.awayOffers;
  return rendered(
    summary,
    paragraph(
      `${summary} Your Slack status says so, and you have ${counted(held, 'chore')} in #${rota.channelName} then.`,
      isOn ? 'I book nothing unless you ask.' : 'I will make no more offers like this.',
    ),
    buttonRow(
      held > 0 && commandButton('Book these days', rota, 'away', `${range.start} to ${range.end}`),
      held > 0 && commandButton('Pick other days', rota, 'away'),
      button(isOn ? 'Stop these offers' : 'Offer again', 'away-offers', { on: !isOn }),
    ),
  );
}

export const statusOfferFeature: Feature = {
  buttons: [
    onOpenButton('away-offers', ({ on }, { services, slackId }) => {
      setAwayOffers(services.db, slackId, on);
      const text = `I will ${on ? '' : 'not '}offer to book days away when your Slack status says that you are away.`;
      const undo = button(on ? 'Stop these offers' : 'Offer again', 'away-offers', { on: !on });
      return { ...screen('Away', paragraph(text), buttonRow(undo)), isReceipt: true };
    }),
  ],
};
