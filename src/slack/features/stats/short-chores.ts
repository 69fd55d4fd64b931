import type { Actor } from '../../../actions/scope.js';
import { formatDate } from '../../../rota/calendar/format.js';
import { InputError } from '../../../rota/input-error.js';
import { listed } from '../../../rota/text/words.js';
import { type Shortage, shortagesIn } from '../../../rota/why/shortages.js';
import { chores } from '../../../store/chores.js';
import { planOf } from '../../../store/plans.js';
import { weekOn } from '../../../store/weeks.js';
import { buttonRow, footnote, paragraph } from '../../blocks/layout.js';
import { bold, clip } from '../../blocks/text.js';
import { postedWeek, rangeOf } from '../../routing/arguments.js';
import { commandButton } from '../../routing/buttons.js';
import { type Screen, screen } from '../../routing/feature.js';

const MOST_NAMED = 15;
const LONGEST_NAME = 60;

/** For managers: the chores of the latest plan that too few people offer or can do. */
export function shortChores(actor: Actor): Screen {
  const { db, rota } = actor;
  const week = weekOn(db, rota.id, rangeOf(actor, 'next').start) ?? postedWeek(actor, undefined);
  const { snapshot } = planOf(db, week.id).record;
  if (snapshot.open.length + snapshot.held.length === 0)
    throw new InputError('There is nothing to go by until the next plan.');
  const shortages = shortagesIn(snapshot);
  const named = (kind: Shortage['kind']): string =>
    listed(
      shortages
        .filter((each) => each.kind === kind)
        .map(({ chore }) => clip(chores.get(db, Number(chore)).name, LONGEST_NAME)),
      MOST_NAMED,
    );
  return screen(
    'Short of people',
    shortages.length === 0 && paragraph('Enough people offer every chore.'),
    named('willing') !== '' &&
      paragraph(
        bold(`Too few people offer ${named('willing')}.`),
        'A higher effort would earn more for whoever does it. Or split it into smaller chores.',
      ),
    named('able') !== '' &&
      paragraph(
        bold(`Too few people can do ${named('able')}.`),
        'Let more people do it, move it to other days, or split it.',
      ),
    footnote(
      `From the plan for the week of ${formatDate(week.start)}. “Too few” means that their fair shares together would not cover it.`,
    ),
    buttonRow(commandButton('All chores', rota, 'list'), commandButton('Stats', rota, 'stats')),
  );
}
