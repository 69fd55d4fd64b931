import { z } from 'zod';
import { choreIn } from '../../../actions/chores.js';
import { bookAway, bookings, cancelBooking, closeDays } from '../../../actions/people/absences.js';
import { memberIn } from '../../../actions/people/people.js';
import { type Actor, requireSelfOrManager } from '../../../actions/scope.js';
import { type DateRange, type IsoDate, inRange, isIsoDate } from '../../../rota/calendar/dates.js';
import { formatDateWithYear, formatRange } from '../../../rota/calendar/format.js';
import { isOneDate, parseDateRange } from '../../../rota/calendar/parse-date.js';
import { InputError } from '../../../rota/input-error.js';
import type { Member } from '../../../rota/member.js';
import { subjectFor } from '../../../rota/member.js';
import { nameKey } from '../../../rota/text/names.js';
import { counted } from '../../../rota/text/words.js';
import type { Absence } from '../../../rota/week/availability.js';
import { rotasOf } from '../../../store/rotas.js';
import { type Answers, readFields } from '../../blocks/answers.js';
import { dateField } from '../../blocks/fields.js';
import { type Block, buttonRow, footnote, paragraph, present, row } from '../../blocks/layout.js';
import { bold } from '../../blocks/text.js';
import { onlyPerson, splitPerson } from '../../routing/arguments.js';
import { button, commandButton, id } from '../../routing/buttons.js';
import { plainText } from '../../routing/command-text.js';
import { type Answer, type Feature, type Form, onButton, onForm, type Screen, screen } from '../../routing/feature.js';
import { whereTheyWent } from '../seats/seat-blocks.js';
import { fromChore, splitFromChore } from './from-chore.js';

const MOST_SHOWN = 20;

// Absences and closed days are booked, listed and cancelled alike. Here a `person` of null means closed for all,
// and a `choreId` that the person is away from that chore alone.

function bookOrAsk(actor: Actor, person: Member | null, dates: string, choreId: number | null = null): Answer {
  requireSelfOrManager(actor, person?.id ?? null);
  if (dates === '') return datesForm(actor, person, choreId);
  return book(actor, person, parseDateRange(dates, actor.today, actor.rota.settings.firstDay), choreId);
}

function datesForm(actor: Actor, person: Member | null, choreId: number | null): Form {
  const blocks = present(
    person !== null && person.id !== actor.member.id && paragraph(bold(`For ${person.name}, who will be told.`)),
    choreId !== null && paragraph(`Away${fromChore(actor, choreId)}, and in for every other chore.`),
    dateField({ id: 'start', label: 'First day' }, actor.today),
    dateField({ id: 'end', label: 'Last day' }, actor.today),
    ...booked(actor, person),
  );
  const context = { rota: actor.rota.id, member: person?.id ?? null, chore: choreId };
  return { id: 'dates', title: person ? 'Away' : 'Closed days', submit: 'Book', blocks, context };
}

function booked(actor: Actor, person: Member | null): Block[] {
  const all = bookings(actor, person?.id ?? null);
  const entry = (absence: Absence): Block =>
    row(
      rangeText(absence, actor.today) + fromChore(actor, absence.choreId),
      button('Cancel these days', 'cancel-booking', { rota: actor.rota.id, absence: absence.id }),
    );
  return present(
    all.length > 0 && paragraph(bold('Already booked')),
    ...all.slice(0, MOST_SHOWN).map(entry),
    all.length > MOST_SHOWN && footnote(`…and ${all.length - MOST_SHOWN} later.`),
  );
}

/** With years once it leaves this one, so that a date taken for next year's is noticed. */
function rangeText(range: DateRange, today: IsoDate): string {
  if (range.end.slice(0, 4) === today.slice(0, 4)) return formatRange(range);
  return [...new Set([range.start, range.end])].map(formatDateWithYear).join(' to ');
}

function book(actor: Actor, person: Member | null, range: DateRange, choreId: number | null): Screen {
  const when = rangeText(range, actor.today) + fromChore(actor, choreId);
  const undo = (): Block | undefined => {
    const absence = bookings(actor, person?.id ?? null).find(
      (booking) => booking.choreId === choreId && inRange(range.end, booking),
    );
    return buttonRow(
      absence && button('Cancel these days', 'cancel-booking', { rota: actor.rota.id, absence: absence.id }),
    );
  };
  if (person === null) {
    const cancelled = closeDays(actor, range).length;
    const told =
      cancelled > 0 &&
      `That takes ${counted(cancelled, 'chore')} off the posted plan. Everyone affected has been told.`;
    return screen('Closed', paragraph(`Closed ${when}: no chores for anyone.`, told), undo());
  }
  const moved = bookAway(actor, person, range, choreId);
  const isSelf = person.id === actor.member.id;
  const otherRotas =
    isSelf && choreId === null && person.slackId
      ? rotasOf(actor.db, person.slackId).filter((rota) => rota.id !== actor.rota.id)
      : [];
  const outcome =
    choreId === null ? ', and will owe nothing for those days.' : '. Other chores and the fair share stay as they are.';
  return screen(
    'Away',
    paragraph(`${subjectFor(actor.member, person).is} away ${when}${outcome}`),
    whereTheyWent(actor, moved),
    undo(),
    buttonRow(
      ...otherRotas
        .slice(0, 10)
        .map((rota) => commandButton(`Also in #${rota.channelName}`, rota, 'away', `${range.start} to ${range.end}`)),
    ),
  );
}

function readDates(answers: Answers): DateRange {
  const date = (field: string): IsoDate => {
    if (!isIsoDate(answers.text(field))) throw new InputError('Pick a date.');
    return answers.text(field);
  };
  return readFields({
    start: () => date('start'),
    end: () => {
      if (date('end') < answers.text('start')) throw new InputError('The last day cannot come before the first.');
      return date('end');
    },
  });
}

function back(actor: Actor, text: string): Screen {
  if (isOneDate(nameKey(text)))
    throw new InputError('“/chores back” means today. Type it on the day that you are back.');
  const person = onlyPerson(actor, text);
  requireSelfOrManager(actor, person.id);
  const today = bookings(actor, person.id).filter((absence) => inRange(actor.today, absence));
  const current = today.find(({ choreId }) => choreId === null) ?? today[0];
  if (current) return cancel(actor, current.id);
  const subject = subjectFor(actor.member, person).is;
  return screen('Not away', paragraph(`${subject} not booked away today.`), ...booked(actor, person));
}

function cancel(actor: Actor, absenceId: number): Screen {
  const { start, end, memberId, choreId } = cancelBooking(actor, absenceId);
  const when = rangeText({ start: inRange(actor.today, { start, end }) ? actor.today : start, end }, actor.today);
  return screen(
    'Cancelled',
    paragraph(`No longer ${memberId === null ? 'closed' : 'away'} ${when}${fromChore(actor, choreId)}.`),
    footnote('It applies from the next plan. A manager can use “/chores run” to plan a posted week again.'),
  );
}

export const awayFeature: Feature = {
  commands: [
    {
      name: 'away',
      help: {
        usage: 'away 28 Dec to 3 Jan',
        does: 'book days away; “away” alone opens a calendar; add “from Dishes” for one chore',
      },
      run(actor, { text }) {
        const { person = actor.member, rest } = splitPerson(actor, text);
        const { dates, chore } = splitFromChore(actor, rest);
        return bookOrAsk(actor, person, dates, chore?.id);
      },
    },
    { name: 'back', help: { usage: 'back', does: 'come back early' }, run: (actor, { text }) => back(actor, text) },
    {
      name: 'closed',
      help: { usage: 'closed 24 Dec to 2 Jan', does: 'days with no chores for anyone' },
      forManagers: true,
      run: (actor, { text }) => bookOrAsk(actor, null, plainText(text)),
    },
  ],
  buttons: [onButton('cancel-booking', (actor, { absence }) => cancel(actor, absence))],
  forms: [
    onForm('dates', z.object({ member: id.nullable(), chore: id.nullish() }), (actor, answers, { member, chore }) =>
      book(
        actor,
        member === null ? null : memberIn(actor, member),
        readDates(answers),
        member && chore ? choreIn(actor, chore).id : null,
      ),
    ),
  ],
};
