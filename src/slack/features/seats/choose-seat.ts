import type { Button } from '@slack/types';
import type { Actor } from '../../../actions/scope.js';
import { InputError } from '../../../rota/input-error.js';
import type { Member } from '../../../rota/member.js';
import { matchName } from '../../../rota/text/names.js';
import { type CountedChore, countsFromLastDone } from '../../../rota/week/last-done.js';
import { isAhead, type Seat } from '../../../rota/week/seat.js';
import type { Week } from '../../../rota/week/week.js';
import { seatsHeldBy } from '../../../store/seats.js';
import { weeksFrom } from '../../../store/weeks.js';
import { paragraph, row } from '../../blocks/layout.js';
import { pageOfBlocks } from '../../blocks/paging.js';
import { postedWeek } from '../../routing/arguments.js';
import { type Invocation, type Screen, screen } from '../../routing/feature.js';
import { isChoreName, splitWhen } from '../../routing/when.js';
import { choreCalled } from '../chores/chores.js';
import { fullLabel } from './seat-blocks.js';

/** The open seats of someone's that a command such as "done dishes last" could mean. */
export function seatsMeant(
  actor: Actor,
  holder: Member,
  text: string,
): { seats: Seat[]; week: Week; isNamed: boolean; hasMarkedToday: boolean } {
  const { week: word, isThen, rest } = splitWhen(actor, text);
  const week = postedWeek(actor, word);
  const seats = named(actor, openSeats(actor, holder, week).filter(isThen), rest);
  const isNamed = rest !== '';
  const hasMarkedToday = seatsHeldBy(actor.db, week.id, holder.id)
    .filter((seat) => isThen(seat) && (!isNamed || seat.choreId === seats[0]?.choreId))
    .some(({ date, status }) => date === actor.today && status !== 'open');
  return { seats, week, isNamed, hasMarkedToday };
}

/** As `seatsMeant`, but only seats that can still change hands. With none left this week, those of the next week with any are meant. */
export function movableSeatsMeant(actor: Actor, holder: Member, text: string): Seat[] {
  const { week: word, isThen, rest } = splitWhen(actor, text);
  const weeks = word ? [postedWeek(actor, word)] : weeksFrom(actor.db, actor.rota.id, actor.today);
  const seats = weeks.flatMap((week) =>
    openSeats(actor, holder, week).filter((seat) => isThen(seat) && isAhead(actor.today, seat, week)),
  );
  const meant = named(actor, seats, rest);
  const soonest = meant.filter(({ weekId }) => weekId === meant[0]?.weekId);
  if (soonest.length <= 1) return soonest;
  // The person must be asked which, and may as well choose among all that are posted.
  return meant.filter((seat) => soonest.includes(seat) || weeks.some(({ id, posted }) => posted && id === seat.weekId));
}

/** The chore that counts from the last time done, if the text plainly names one. Such a chore can be done on any day. */
export function countedChoreCalled(actor: Actor, text: string): CountedChore | undefined {
  const name = isChoreName(actor, text) ? text : text.replace(/ (today|now|early)$/i, '');
  try {
    const chore = choreCalled(actor, name);
    return countsFromLastDone(chore) ? chore : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

function openSeats({ db }: Actor, holder: Member, week: Week): Seat[] {
  return seatsHeldBy(db, week.id, holder.id).filter(({ status }) => status === 'open');
}

/** A short prefix need only be unique among the person's own chores. */
function named(actor: Actor, seats: Seat[], name: string): Seat[] {
  if (name === '') return seats;
  const own = [...new Map(seats.map((seat) => [seat.choreId, seat])).values()];
  let choreId: number;
  try {
    choreId = choreCalled(actor, name).id;
  } catch (error) {
    if (own.length === 0) throw error;
    choreId = matchName(name, own, (seat) => seat.name, 'open chore').choreId;
  }
  return seats.filter((seat) => seat.choreId === choreId);
}

export function whichSeat(
  actor: Actor,
  question: string,
  seats: Seat[],
  { page, turnTo }: Invocation,
  act: (seat: Seat) => Button,
): Screen {
  const entries = seats.map((seat) => [row(fullLabel(actor, seat), act(seat))]);
  return screen('Which chore?', paragraph(question), ...pageOfBlocks(entries, page, turnTo));
}
