import { currentBalances, latestWeeks } from '../../../actions/history.js';
import { participants } from '../../../actions/people/participants.js';
import type { Actor } from '../../../actions/scope.js';
import { InputError } from '../../../rota/input-error.js';
import { tally } from '../../../rota/planning/ledger.js';
import { counted, roughly } from '../../../rota/text/words.js';
import { buttonRow, footnote, paragraph, present } from '../../blocks/layout.js';
import { pageOfLines } from '../../blocks/paging.js';
import { bold, say } from '../../blocks/text.js';
import { nextPostSentence } from '../../routing/arguments.js';
import { commandButton } from '../../routing/buttons.js';
import { type Feature, type Invocation, type Screen, screen } from '../../routing/feature.js';

const PERIODS = [4, 12, 52];
const BAR_WIDTH = 10;

/** In whole points: a tenth of one could show whether someone volunteered for a chore. */
export function balanceText(thousandths: number): string {
  const points = Math.round(Math.abs(thousandths) / 1000);
  return points === 0 ? 'level' : `${counted(points, 'point')} ${thousandths > 0 ? 'ahead' : 'behind'}`;
}

function stats(actor: Actor, { text, page, turnTo }: Invocation): Screen {
  const period = text === '' ? 12 : Number(/^(\d{1,3}) ?(?:w|weeks?)?$/i.exec(text)?.[1]);
  if (!(period >= 1)) throw new InputError('Say how many weeks, such as “/chores stats 4”.');
  const shown = latestWeeks(actor, period);
  if (shown.length === 0) throw new InputError(`There are no plans to count yet. ${nextPostSentence(actor)}`);
  const [tallies, balanceOf] = [tally(shown), currentBalances(actor)];
  const rows = participants(actor)
    .map(({ id, name }) => ({
      name,
      balance: balanceOf.get(String(id))?.points ?? 0,
      seats: 0,
      missed: 0,
      fairSeats: 0,
      ...tallies.get(String(id)),
    }))
    .sort((a, b) => b.seats - a.seats || a.name.localeCompare(b.name));
  const most = Math.max(1, rows[0]?.seats ?? 0);
  const lines = rows.map(({ name, balance, seats, missed, fairSeats }) => {
    const filled = Math.max(Math.min(seats, 1), Math.round((seats / most) * BAR_WIDTH));
    const figures = present(`${seats} (fair share ${roughly(fairSeats)})`, missed > 0 && `${missed} missed`).join(', ');
    return say`${bold(name)} · ${balanceText(balance)}\n${'■'.repeat(filled).padEnd(BAR_WIDTH, '□')} ${figures}`;
  });
  return screen(
    'Stats',
    paragraph(bold(`Chores in the last ${shown.length === 1 ? 'week' : `${shown.length} weeks`} posted`)),
    ...pageOfLines(lines, page, turnTo),
    footnote(
      `Open chores count as done${actor.rota.settings.requireDone ? ' until their week ends' : ''}. Points allow for effort, and run over all the weeks there have been.`,
    ),
    buttonRow(
      ...PERIODS.map(
        (weeks) => weeks !== period && commandButton(`${weeks} weeks`, actor.rota, 'stats', String(weeks)),
      ),
    ),
  );
}

export const statsFeature: Feature = {
  commands: [
    { name: 'stats', help: { usage: 'stats', does: 'who has done how much, over 4, 12 or 52 weeks' }, run: stats },
  ],
};
