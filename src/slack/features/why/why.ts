import type { Actor } from '../../../actions/scope.js';
import { counted, roughly } from '../../../rota/text/words.js';
import { seatLabel } from '../../../rota/week/seat.js';
import { planOf } from '../../../store/plans.js';
import { seatsHeldBy } from '../../../store/seats.js';
import { buttonRow, paragraph } from '../../blocks/layout.js';
import { pageOfLines } from '../../blocks/paging.js';
import { bold, lineOf } from '../../blocks/text.js';
import { personCalled, postedWeek, requireNothingMore, splitPerson, weekName } from '../../routing/arguments.js';
import { commandButton } from '../../routing/buttons.js';
import { type Feature, type Invocation, type Screen, screen } from '../../routing/feature.js';
import { isChoreName, splitWhen } from '../../routing/when.js';

function why(actor: Actor, { text, page, turnTo }: Invocation): Screen {
  const { person: mentioned, rest: afterPerson } = splitPerson(actor, text);
  const { week: word, rest } = splitWhen(actor, afterPerson.replace(/ ?\?+$/, ''));
  if (mentioned) requireNothingMore(rest);
  const person = mentioned ?? (rest === '' || isChoreName(actor, rest) ? actor.member : personCalled(actor, rest));
  const week = postedWeek(actor, word);
  const isSelf = person.id === actor.member.id;
  const seats = seatsHeldBy(actor.db, week.id, person.id);
  const member = planOf(actor.db, week.id).record.snapshot.members.find(({ id }) => id === String(person.id));
  const balance = (isSelf ? roughly : Math.round)(member?.history.balance ?? 0);
  const standing = `${counted(Math.abs(balance), 'point')} ${balance < 0 ? 'behind' : 'ahead'}`;
  const lines = seats.map((seat) =>
    lineOf(isSelf ? `${seatLabel(seat)}: ${seat.unwanted ? 'assigned' : 'volunteered'}` : seatLabel(seat)),
  );
  return screen(
    'Why',
    paragraph(
      bold(`${isSelf ? 'You have' : `${person.name} has`} ${counted(seats.length, 'chore')} ${weekName(actor, week)}.`),
      member && `When the plan was made, ${isSelf ? 'you' : 'they'} were ${standing}.`,
    ),
    ...pageOfLines(lines, page, turnTo),
    buttonRow(isSelf && commandButton('Preferences', actor.rota, 'prefs')),
  );
}

export const whyFeature: Feature = {
  commands: [
    {
      name: 'why',
      help: { usage: 'why', does: 'why you have what you have; add “next”, “last” or a person' },
      run: why,
    },
    { name: 'details', run: why },
  ],
};
