import type { ImportedTurn } from '../../../actions/import.js';
import { postings } from '../../../actions/planning/due.js';
import type { Scope } from '../../../actions/scope.js';
import { formatRange } from '../../../rota/calendar/format.js';
import { counted } from '../../../rota/text/words.js';
import { isPausedOn } from '../../../rota/week/posting.js';
import { weekOn } from '../../../store/weeks.js';
import { type Block, paragraph, present } from '../../blocks/layout.js';
import { rangeOf } from '../../routing/arguments.js';

/** Names the agreed turns that no plan will hold unless a manager acts. */
export function unplannedTurns(scope: Scope, held: ImportedTurn[]): Block | undefined {
  const { db, rota } = scope;
  const week = rangeOf(scope, 'this');
  const isPassedOver =
    !weekOn(db, rota.id, week.start) && !postings(scope).some((posting) => posting.week.start === week.start);
  const paused = held.filter(({ until }) => isPausedOn(rota, until));
  const passedOver = held.filter(({ date, until }) => isPassedOver && date <= week.end && !isPausedOn(rota, until));
  const lines = present(
    passedOver.length > 0 &&
      `${formatRange(week)} has no plan and is not due one, which leaves out ${counted(passedOver.length, 'agreed turn')}. “/chores run this” posts the rest of this week as agreed.`,
    paused.length > 0 &&
      `The pause leaves out ${counted(paused.length, 'agreed turn')}, unless you end it in time with “/chores resume”.`,
  );
  return lines.length > 0 ? paragraph(...lines) : undefined;
}
