import { bookings } from '../../../actions/people/absences.js';
import { postings } from '../../../actions/planning/due.js';
import { previewWeek, runWeek } from '../../../actions/planning/plan-week.js';
import type { Actor } from '../../../actions/scope.js';
import type { DateRange } from '../../../rota/calendar/dates.js';
import { formatRange } from '../../../rota/calendar/format.js';
import { InputError } from '../../../rota/input-error.js';
import { placesIn, workingDays } from '../../../rota/week/places.js';
import { firstPlannedDay } from '../../../rota/week/posting.js';
import { choresOf } from '../../../store/chores.js';
import { membersOf } from '../../../store/members.js';
import { rotas } from '../../../store/rotas.js';
import { findWeek, weekOn } from '../../../store/weeks.js';
import { within } from '../../api/waiting.js';
import { buttonRow, footnote, paragraph } from '../../blocks/layout.js';
import { pageOfLines } from '../../blocks/paging.js';
import { bold } from '../../blocks/text.js';
import { isWhollyRead } from '../../roster/rosters.js';
import { onlyWeek, rangeOf } from '../../routing/arguments.js';
import { button, commandButton } from '../../routing/buttons.js';
import { always } from '../../routing/elsewhere.js';
import { type Feature, type Invocation, onButton, outOfDate, type Screen, screen } from '../../routing/feature.js';
import type { Request } from '../../routing/request.js';
import { planLines } from './plan-lines.js';

const ROSTER_PATIENCE_MS = 2_000;

async function preview(actor: Actor, { text, page, turnTo }: Invocation): Promise<Screen> {
  const { db, rota } = actor;
  const word = onlyWeek(actor, text);
  const range = word ? rangeOf(actor, word) : (postings(actor)[0]?.week ?? rangeOf(actor, 'next'));
  requireUnposted(actor, range);
  const seats = await previewWeek(actor, range);
  return screen(
    'Preview',
    paragraph(bold(`Preview of ${formatRange(range)}`), seats.length === 0 && 'No chores fall in it.'),
    ...pageOfLines(
      planLines(
        seats.sort((a, b) => a.name.localeCompare(b.name)),
        membersOf(db, rota.id),
      ),
      page,
      turnTo,
    ),
    footnote(
      'Only you can see this, and nothing is saved. The plan may differ if anything changes before it is posted.',
    ),
  );
}

function requireUnposted({ db, rota, today }: Actor, range: DateRange): void {
  if (range.end < today) throw new InputError('That week is over.');
  if (weekOn(db, rota.id, range.start)) {
    throw new InputError(`${formatRange(range)} is already posted. “/chores week ${range.start}” shows it.`);
  }
}

/** At an office's weekend there is nothing left of this week to plan. */
function isWeekSpent(actor: Actor): boolean {
  const { db, rota, today } = actor;
  const calendar = {
    week: rangeOf(actor, 'this'),
    from: today,
    settings: rota.settings,
    absences: bookings(actor, null),
  };
  return workingDays(calendar).length === 0 && placesIn(calendar, choresOf(db, rota.id)).length === 0;
}

async function run(actor: Actor, text: string, request: Request): Promise<Screen> {
  const { db, rota, today } = actor;
  const range = rangeOf(actor, onlyWeek(actor, text) ?? (isWeekSpent(actor) ? 'next' : 'this'));
  const next = rangeOf(actor, 'next');
  if (range.end < today || range.start > next.start) throw new InputError('I can plan this week or next week.');
  if (rota.paused || firstPlannedDay(rota, today) > range.end) {
    throw new InputError('The rota is paused. Use “/chores resume” first.');
  }
  if (choresOf(db, rota.id).length === 0) throw new InputError('There are no chores yet. Add some with “/chores add”.');
  const posted = weekOn(db, rota.id, range.start);
  if (!posted) return post(actor, range, request);
  return screen(
    'Already posted',
    paragraph(
      `${formatRange(range)} is already posted. Planning it again may move any chore that is still open, and tells everyone affected. Chores that are done or were taken over stay.`,
    ),
    buttonRow(
      button('Plan it again', 'plan-again', { rota: rota.id, week: posted.id, revision: posted.revision }),
      !weekOn(db, rota.id, next.start) && commandButton('Post next week', rota, 'run', next.start),
    ),
  );
}

async function post(
  actor: Actor,
  range: DateRange,
  { rosters, services }: Request,
  revision?: number,
): Promise<Screen> {
  const reading = rosters.refresh(actor.rota).catch((err) => services.log.warn({ err }, 'could not read the channel'));
  await within(ROSTER_PATIENCE_MS, reading);
  if (!isWhollyRead(rotas.get(actor.db, actor.rota.id))) {
    throw new InputError('I am still asking Slack about the people in this channel. Try again in a few minutes.');
  }
  await runWeek(actor, { start: range.start, end: range.end }, revision);
  const where = `#${actor.rota.channelName}`;
  const outcome =
    revision === undefined ? `is on its way to ${where}` : `is made again, and the post in ${where} follows`;
  return screen('Planned', paragraph(`The plan for ${formatRange(range)} ${outcome}.`));
}

export const runFeature: Feature = {
  commands: [
    {
      name: 'preview',
      help: { usage: 'preview', does: 'see the coming plan, changing nothing' },
      forManagers: true,
      run: preview,
    },
    {
      name: 'run',
      help: { usage: 'run', does: "post this week's plan now; “run next” for next week's" },
      forManagers: true,
      isManagersChange: always,
      run: (actor, { text }, request) => run(actor, text, request),
    },
  ],
  buttons: [
    onButton('plan-again', (actor, { week: weekId, revision }, request) => {
      const week = findWeek(actor.db, actor.rota.id, weekId);
      if (!week) throw outOfDate();
      return post(actor, week, request, revision);
    }),
  ],
};
