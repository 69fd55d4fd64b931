import type { Actor } from '../../../actions/scope.js';
import type { Chore } from '../../../rota/chore.js';
import { manages } from '../../../rota/member.js';
import { counted } from '../../../rota/text/words.js';
import { choresOf } from '../../../store/chores.js';
import { type Block, buttonRow, footnote, paragraph, present, row } from '../../blocks/layout.js';
import { intoPages, pageOf } from '../../blocks/paging.js';
import { bold } from '../../blocks/text.js';
import { button, commandButton } from '../../routing/buttons.js';
import { type Invocation, type Screen, screen } from '../../routing/feature.js';
import { choreSummary, nextDatesIn } from './describe.js';

export function choreList(actor: Actor, { page, turnTo }: Invocation, action: 'Edit' | 'Remove' = 'Edit'): Screen {
  const { db, rota, member } = actor;
  const all = choresOf(db, rota.id);
  const nextDates = nextDatesIn(actor);
  const entry = (chore: Chore, dates?: string): Block[] => {
    const lines = present(choreSummary(actor, chore), dates, chore.notes || null);
    const value = { rota: rota.id, chore: chore.id };
    return [
      row(chore.name, manages(member) && button(action, action === 'Edit' ? 'edit-chore' : 'ask-remove-chore', value)),
      footnote(lines.join('\n')),
    ];
  };
  // Working out dates is slow, so the pages are cut without them. A page has room to spare for that much.
  const pages = intoPages(all, (chore) => entry(chore));
  return screen(
    'Chores',
    paragraph(
      bold(all.length === 0 ? 'There are no chores yet.' : `${counted(all.length, 'chore')} in #${rota.channelName}`),
    ),
    ...pageOf(pages, page, turnTo, (shown) => shown.flatMap((chore) => entry(chore, nextDates(chore)))),
    manages(member) &&
      buttonRow(commandButton('Add a chore', rota, 'add'), commandButton('Import a list', rota, 'import')),
  );
}
