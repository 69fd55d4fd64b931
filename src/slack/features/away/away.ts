import { z } from 'zod';
import { choreIn } from '../../../actions/chores.js';
import {
  bookAway,
  bookable,
  bookings,
  type Cancelled,
  cancelBooking,
  closeDays,
  comeBack,
} from '../../../actions/people/absences.js';
import { memberIn } from '../../../actions/people/people.js';
import { takeBack } from '../../../actions/people/take-back.js';
import { type Actor, changeRota, requireSelfOrManager } from '../../../actions/scope.js';
import { addDays, type DateRange, type IsoDate, inRange, isIsoDate } from '../../../rota/calendar/dates.js';
import { formatRange, formatRangeSeenFrom } from '../../../rota/calendar/format.js';
import { InputError } from '../../../rota/input-error.js';
import type { Member } from '../../../rota/member.js';
import { subjectFor } from '../../../rota/member.js';
import { listed, listWords } from '../../../rota/text/words.js';
import type { Absence } from '../../../rota/week/availability.js';
import { choresOf } from '../../../store/chores.js';
import { members } from '../../../store/members.js';
import { rotasOf } from '../../../store/rotas.js';
import { type Answers, readFields } from '../../blocks/answers.js';
import { dateField } from '../../blocks/fields.js';
import { type Block, buttonRows, footnote, paragraph, present, row } from '../../blocks/layout.js';
import { bold } from '../../blocks/text.js';
import { onlyPerson, personText, splitNamedPerson, splitPerson } from '../../routing/arguments.js';
import { button, commandButton, id } from '../../routing/buttons.js';
import { escaped, plainText } from '../../routing/command-text.js';
import { hasText, namesSomeone } from '../../routing/elsewhere.js';
import { type Answer, type Feature, type Form, onButton, onForm, type Screen, screen } from '../../routing/feature.js';
import { answerOrAsk } from '../../routing/readings.js';
import { whereTheyWent } from '../seats/seat-blocks.js';
import { askIfDone, balanceOf, closedDaysNews, offerBack, shareOutcome } from './effects.js';
import { fromChore, splitFromChore } from './from-chore.js';
import { areDays, typedDays } from './typed-days.js';

const MOST_SHOWN = 20;

// Absences and closed days are booked, listed and cancelled alike. Here a `person` of null means closed for all,
// and a `choreId` that the person is away from that chore alone.

function bookOrAsk(actor: Actor, person: Member | null, dates: string, choreId: number | null = null): Answer {
  requireSelfOrManager(actor, person?.id ?? null);
  if (dates === '') return datesForm(actor, person, choreId);
  const command = person ? 'away' : 'closed';
  return answerOrAsk(
    actor,
    command,
    () => book(actor, person, typedDays(actor, command, dates), choreId),
    (phrase) => `${person ? personText(actor, person) : ''} ${phrase}${escaped(fromChore(actor, choreId))}`,
  );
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
      formatRangeSeenFrom(actor.today, absence) + fromChore(actor, absence.choreId),
      button('Cancel these days', 'cancel-booking', { rota: actor.rota.id, absence: absence.id }),
    );
  return present(
    all.length > 0 && paragraph(bold('Already booked')),
    ...all.slice(0, MOST_SHOWN).map(entry),
    all.length > MOST_SHOWN && footnote(`…and ${all.length - MOST_SHOWN} later.`),
  );
}

/** All of the ranges or, if one is refused, none. */
export function book(
  actor: Actor,
  person: Member | null,
  typed: DateRange[],
  choreId: number | null,
  balanceBefore?: number,
): Screen {
  const ranges = typed.map((range) => bookable(actor, range));
  const when = listWords(ranges.map((range) => formatRangeSeenFrom(actor.today, range))) + fromChore(actor, choreId);
  const aboutThePast =
    typed.some(({ start }) => start < actor.today) && footnote('Days that are past stay as they were.');
  if (person === null) {
    const effects = changeRota(actor, () => ranges.map((range) => closeDays(actor, range)));
    const goingOn = choresOf(actor.db, actor.rota.id).filter(({ throughClosed, paused }) => throughClosed && !paused);
    const exceptions = goingOn.length > 0 ? `, except ${listed(goingOn.map(({ name }) => name))}` : '';
    return screen(
      'Closed',
      paragraph(`Closed ${when}: no chores for anyone${exceptions}.`),
      ...closedDaysNews(actor, effects),
      aboutThePast,
      ...cancelButtons(actor, null, ranges, null),
    );
  }

  const balance = balanceBefore ?? balanceOf(actor, person);
  const moved = changeRota(actor, () => ranges.flatMap((range) => bookAway(actor, person, range, choreId)));
  const isSettled = moved.every(({ holderId }) => holderId !== person.id);
  const outcome =
    choreId === null
      ? shareOutcome(actor, person, ranges, isSettled ? balance : undefined)
      : '. Other chores and the fair share stay as they are.';
  const otherRotas =
    person.id === actor.member.id && choreId === null && person.slackId
      ? rotasOf(actor.db, person.slackId).filter((rota) => rota.id !== actor.rota.id)
      : [];
  const days = ranges.map(({ start, end }) => `${start} to ${end}`).join(', ');
  return screen(
    'Away',
    paragraph(`${subjectFor(actor.member, person).is} away ${when}${outcome}`),
    whereTheyWent(actor, moved),
    ...askIfDone(actor, person),
    aboutThePast,
    ...cancelButtons(actor, person.id, ranges, choreId),
    ...buttonRows(
      ...otherRotas.slice(0, 10).map((rota) => commandButton(`Also in #${rota.channelName}`, rota, 'away', days)),
    ),
  );
}

function cancelButtons(actor: Actor, memberId: number | null, ranges: DateRange[], choreId: number | null): Block[] {
  const made = bookings(actor, memberId).filter(
    (booking) =>
      booking.choreId === choreId && ranges.some(({ start, end }) => booking.start === start && booking.end === end),
  );
  return buttonRows(
    ...made.map((absence) =>
      button(made.length > 1 ? `Cancel ${formatRange(absence)}` : 'Cancel these days', 'cancel-booking', {
        rota: actor.rota.id,
        absence: absence.id,
      }),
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

function back(actor: Actor, text: string): Answer {
  const { person: mentioned, rest } = splitPerson(actor, text);
  const isNow = /^(today|now)$/i.test(rest);
  const day = !isNow && areDays(actor, `back ${rest}`) ? rest : undefined;
  const person = day || isNow ? (mentioned ?? actor.member) : onlyPerson(actor, text);
  requireSelfOrManager(actor, person.id);
  const today = bookings(actor, person.id).filter((absence) => inRange(actor.today, absence));
  const current = today.find(({ choreId }) => choreId === null) ?? today[0];
  if (day) {
    const rebook = (): Screen => {
      const ranges = typedDays(actor, 'away', `back ${day}`);
      const last = ranges.at(-1)?.end ?? actor.today;
      if (!current) return book(actor, person, ranges, null);
      const balance = balanceOf(actor, person);
      const ended = comeBack(actor, current);
      const rebooked = book(actor, person, ranges, current.choreId, balance);
      return last < ended.end ? cancelled(actor, { ...ended, start: addDays(last, 1) }) : rebooked;
    };
    const around = (phrase: string): string => `${personText(actor, person)} ${phrase.replace(/.*back /, '')}`;
    return answerOrAsk(actor, 'back', () => changeRota(actor, rebook), around);
  }
  if (current) return cancelled(actor, comeBack(actor, current));
  const subject = subjectFor(actor.member, person).is;
  return screen('Not away', paragraph(`${subject} not booked away today.`), ...booked(actor, person));
}

function cancelled(actor: Actor, { start, end, memberId, choreId, effect }: Cancelled): Screen {
  const standing = bookings(actor, memberId).filter(
    (other) => other.choreId === choreId && other.start <= end && other.end >= start,
  );
  const state = memberId === null ? 'closed' : 'away';
  const others = listed(standing.map((other) => formatRangeSeenFrom(actor.today, other)));
  const when = formatRangeSeenFrom(actor.today, { start, end });
  return screen(
    'Cancelled',
    paragraph(
      standing.length === 0
        ? `No longer ${state} ${when}${fromChore(actor, choreId)}.`
        : `Cancelled the booking of ${when}${fromChore(actor, choreId)}. Still ${state}: ${others}.`,
    ),
    ...closedDaysNews(actor, present(effect)),
    ...(memberId === null ? [] : offerBack(actor, members.get(actor.db, memberId), { start, end })),
    memberId !== null &&
      choreId === null &&
      footnote('Days that are no longer booked count towards the fair share again.'),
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
      isManagersChange: namesSomeone,
      run(actor, { text }) {
        // Someone may be called May.
        const { person = actor.member, rest } = areDays(actor, plainText(text))
          ? splitPerson(actor, text)
          : splitNamedPerson(actor, text, 'for');
        const { dates, chore } = splitFromChore(actor, rest);
        return bookOrAsk(actor, person, dates, chore?.id);
      },
    },
    {
      name: 'back',
      help: { usage: 'back', does: 'come back early, today or on a day that you add' },
      isManagersChange: hasText,
      run: (actor, { text }) => back(actor, text),
    },
    {
      name: 'closed',
      help: { usage: 'closed 24 Dec to 2 Jan', does: 'days with no chores for anyone' },
      forManagers: true,
      isManagersChange: hasText,
      run: (actor, { text }) => bookOrAsk(actor, null, plainText(text)),
    },
  ],
  buttons: [
    onButton('cancel-booking', (actor, { absence }) => cancelled(actor, cancelBooking(actor, absence))),
    onButton('take-back', (actor, { member, start, end }) =>
      screen('Taken back', whereTheyWent(actor, takeBack(actor, memberIn(actor, member), { start, end }))),
    ),
  ],
  forms: [
    onForm('dates', z.object({ member: id.nullable(), chore: id.nullish() }), (actor, answers, { member, chore }) =>
      book(
        actor,
        member === null ? null : memberIn(actor, member),
        [readDates(answers)],
        member && chore ? choreIn(actor, chore).id : null,
      ),
    ),
  ],
};
