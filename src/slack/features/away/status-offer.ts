import { setImmediate as nextLoop } from 'node:timers/promises';
import { offerToBook, setAwayOffers, unbookedByRota, wantsAwayOffers } from '../../../actions/people/away-offers.js';
import type { Scope } from '../../../actions/scope.js';
import type { DateRange } from '../../../rota/calendar/dates.js';
import { formatRangeSeenFrom } from '../../../rota/calendar/format.js';
import type { Member } from '../../../rota/member.js';
import { counted, listed } from '../../../rota/text/words.js';
import { buttonRow, buttonRows, paragraph } from '../../blocks/layout.js';
import { type Rendered, rendered } from '../../outbox/rendered.js';
import { button, commandButton } from '../../routing/buttons.js';
import { type Feature, onOpenButton, screen } from '../../routing/feature.js';
import type { Services } from '../../services.js';

const MOST_ROTAS = 9;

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
  const unbooked = unbookedByRota(scope, member, range);
  if (unbooked.length === 0 && !isEdit) return undefined;
  const summary = `Are you away ${formatRangeSeenFrom(scope.today, range)}?`;
  const holdings = unbooked.map(({ rota, held }) => `${counted(held, 'chore')} in #${rota.channelName}`);
  const isOn = wantsAwayOffers(scope.db, member.slackId);
  const [only] = unbooked.length === 1 ? unbooked : [];
  return rendered(
    summary,
    paragraph(
      `${summary} Your Slack status says so, and you have ${listed(holdings, MOST_ROTAS) || 'no chores'} then.`,
      isOn ? 'I book nothing unless you ask.' : 'I will make no more offers like this.',
    ),
    ...buttonRows(
      ...unbooked
        .slice(0, MOST_ROTAS)
        .map(({ rota }) =>
          commandButton(
            only ? 'Book these days' : `Book in #${rota.channelName}`,
            rota,
            'away',
            `${range.start} to ${range.end}`,
          ),
        ),
      only && commandButton('Pick other days', only.rota, 'away'),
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
