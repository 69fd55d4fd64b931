import { pauseRota, resumeRota } from '../../../actions/pause.js';
import { rareTurnsBefore, rareTurnsSkipped, type SkippedTurn } from '../../../actions/planning/paused-turns.js';
import type { Actor } from '../../../actions/scope.js';
import { readingPart } from '../../../rota/ambiguity.js';
import { addDays, type IsoDate } from '../../../rota/calendar/dates.js';
import { unbookable } from '../../../rota/calendar/days-off.js';
import { formatDate } from '../../../rota/calendar/format.js';
import { parseDate } from '../../../rota/calendar/parse-date.js';
import { listed } from '../../../rota/text/words.js';
import { weeksUnposted } from '../../../store/weeks.js';
import { paragraph } from '../../blocks/layout.js';
import { nextPostSentence } from '../../routing/arguments.js';
import { type Screen, screen } from '../../routing/feature.js';
import { book } from '../away/book.js';
import { typedDays } from '../away/typed-days.js';
import { whoWasGiven } from '../plan/added.js';

const MOST_NAMED = 10;

/** A pause runs from now to the day that chores start again. One that begins later is a booking of closed days. */
export function pause(actor: Actor, text: string): Screen {
  const { today, rota } = actor;
  if (text === '' || unbookable(text) === 'endless') return pauseUntil(actor, null);
  const until = /^(?:until|till?|to) (.+)$/i.exec(text)?.[1];
  if (until !== undefined) {
    const day = readingPart(
      () => parseDate(until, today, rota.settings.firstDay),
      (phrase) => `until ${phrase}`,
    );
    return pauseUntil(actor, /^(the )?end of /i.test(until) ? addDays(day, 1) : day);
  }
  const ranges = typedDays(actor, 'closed', text);
  const [range, another] = ranges;
  if (range && !another && range.start <= today) return pauseUntil(actor, addDays(range.end, 1));
  if (range && !another && range.start === range.end) return pauseUntil(actor, range.start);
  return book(actor, null, ranges, null);
}

function turnText({ name, date, week }: SkippedTurn): string {
  return `${name} ${date ? `on ${formatDate(date)}` : `in the week of ${formatDate(week.start)}`}`;
}

function pauseUntil(actor: Actor, until: IsoDate | null): Screen {
  const skipped = until ? rareTurnsBefore(actor, until) : [];
  const { rota, added } = pauseRota(actor, until);
  return screen(
    'Paused',
    paragraph(
      until
        ? `Paused. Chores start again on ${formatDate(until)}. ${nextPostSentence({ ...actor, rota })}`
        : 'Paused. No more plans will be posted until a manager uses “/chores resume”.',
      'Plans that are already posted stand. To clear their days too, use “/chores closed”.',
      weeksUnposted(actor.db, rota.id, actor.today).length > 0 &&
        'Weeks that are planned ahead lose the days that the pause takes.',
      skipped.length > 0 &&
        `The pause skips ${listed(skipped.map(turnText), MOST_NAMED)}. Closed days would move a monthly or yearly turn instead.`,
    ),
    whoWasGiven(actor, added),
  );
}

export function resume(actor: Actor): Screen {
  const skipped = rareTurnsSkipped(actor);
  const { rota, added } = resumeRota(actor);
  return screen(
    'Resumed',
    paragraph(
      `Resumed. ${nextPostSentence({ ...actor, rota })}`,
      skipped.length > 0 &&
        `The pause skipped ${listed(skipped.map(turnText), MOST_NAMED)}. If one is still needed, add a one-off chore with “/chores add”.`,
    ),
    whoWasGiven(actor, added),
  );
}
