import { choreIn } from '../../../actions/chores.js';
import { addToPlannedWeeks } from '../../../actions/planning/ahead.js';
import { missingFrom } from '../../../actions/planning/fill.js';
import type { Actor } from '../../../actions/scope.js';
import { formatRange } from '../../../rota/calendar/format.js';
import type { Chore } from '../../../rota/chore.js';
import { listed } from '../../../rota/text/words.js';
import { weeksFrom } from '../../../store/weeks.js';
import { type Block, paragraph, row } from '../../blocks/layout.js';
import { button } from '../../routing/buttons.js';
import { type Screen, screen } from '../../routing/feature.js';
import { whoWasGiven } from '../plan/added.js';

const MOST_WEEKS_NAMED = 2;

/** For a chore, or else any chores, with a turn in a week that was planned without it. */
export function offerToAdd(actor: Actor, chore?: Chore): Block | undefined {
  const { db, rota, today } = actor;
  // Reading every chore of every week ahead is slow, and the managers get another offer for those.
  const lacking = weeksFrom(db, rota.id, today).filter(
    (week) => (chore || week.posted) && missingFrom(actor, week, chore).length > 0,
  );
  if (lacking.length === 0) return undefined;
  const [subject, it] = chore ? ['It is', 'it'] : ['Some chores are', 'them'];
  return row(
    `${subject} due in ${listed(lacking.map(formatRange), MOST_WEEKS_NAMED)}, planned without ${it}. Adding ${it} moves nothing else.`,
    button(`Add ${it} to the plan`, 'add-to-plan', { rota: rota.id, chore: chore?.id }, 'primary'),
  );
}

export async function addToPlan(actor: Actor, choreId?: number): Promise<Screen> {
  const turn = choreId === undefined ? 'turn' : `turn of ${choreIn(actor, choreId).name}`;
  const added = await addToPlannedWeeks(actor, choreId);
  return screen('The plan', whoWasGiven(actor, added) ?? paragraph(`No ${turn} is missing from the planned weeks.`));
}
