import type { Actor } from '../../../actions/scope.js';
import { addDays } from '../../../rota/calendar/dates.js';
import { formatDate } from '../../../rota/calendar/format.js';
import type { Chore } from '../../../rota/chore.js';
import { InputError } from '../../../rota/input-error.js';
import { listed } from '../../../rota/text/words.js';
import { type Shortage, shortagesIn } from '../../../rota/why/shortages.js';
import { chores } from '../../../store/chores.js';
import { planOf } from '../../../store/plans.js';
import { mostlyUnwantedChores } from '../../../store/seats.js';
import { weekOn, weeksBefore } from '../../../store/weeks.js';
import { buttonRow, footnote, paragraph, present } from '../../blocks/layout.js';
import { bold, clip } from '../../blocks/text.js';
import { postedWeek, rangeOf } from '../../routing/arguments.js';
import { commandButton } from '../../routing/buttons.js';
import { type Screen, screen } from '../../routing/feature.js';

const MOST_NAMED = 15;
const LONGEST_NAME = 60;
const RECENT_WEEKS = 4;

/** For managers: the chores of the latest plan that too few people offer or can do, or that keep being unwanted. */
export function shortChores(actor: Actor): Screen {
  const { db, rota } = actor;
  const week = weekOn(db, rota.id, rangeOf(actor, 'next').start) ?? postedWeek(actor, undefined);
  const { snapshot } = planOf(db, week.id).record;
  if (snapshot.open.length + snapshot.held.length === 0)
    throw new InputError('There is nothing to go by until the next plan.');
  const shortages = shortagesIn(snapshot);
  // A shortage is judged one chore at a time, so it misses a few volunteers who are spread over many chores.
  const recent = weeksBefore(db, rota.id, addDays(week.start, 1), RECENT_WEEKS);
  const unwanted = mostlyUnwantedChores(
    db,
    recent.map(({ id }) => id),
  )
    .map((id) => chores.get(db, id))
    .filter(
      ({ id, removed, who }) => !removed && who.length !== 1 && shortages.every(({ chore }) => chore !== String(id)),
    );
  const namesOf = (some: Chore[]): string =>
    listed(
      some.map(({ name }) => clip(name, LONGEST_NAME)),
      MOST_NAMED,
    );
  const named = (kind: Shortage['kind']): string =>
    namesOf(shortages.filter((each) => each.kind === kind).map(({ chore }) => chores.get(db, Number(chore))));
  return screen(
    'Short of people',
    shortages.length + unwanted.length === 0 && paragraph('Enough people offer every chore.'),
    (named('willing') !== '' || unwanted.length > 0) &&
      paragraph(
        ...present(
          named('willing') !== '' && bold(`Too few people offer ${named('willing')}.`),
          unwanted.length > 0 &&
            bold(`Lately, ${namesOf(unwanted)} mostly went to people who had not offered, or were over their cap.`),
        ),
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
