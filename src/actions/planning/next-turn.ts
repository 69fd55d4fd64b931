import type { IsoDate } from '../../rota/calendar/dates.js';
import { localTime } from '../../rota/calendar/zones.js';
import type { Chore } from '../../rota/chore.js';
import {
  type CountedChore,
  countsFromLastDone,
  dueDate,
  firstFreeDay,
  type LastTurn,
  withOnlyTurn,
} from '../../rota/week/last-done.js';
import { firstPlannedDay } from '../../rota/week/posting.js';
import type { Seat } from '../../rota/week/seat.js';
import { absencesFrom } from '../../store/absences.js';
import { lastDoneAt, lastMarkedDate, seatsWaiting } from '../../store/last-done.js';
import type { Scope } from '../scope.js';

interface NextTurn {
  last: LastTurn;
  /** It may be long past, or a day off. */
  due: IsoDate;
  /** The turn's seats, if it is in a posted week. */
  waiting: Seat[];
  /** Those of a second turn, which only an undo leaves. */
  surplus: Seat[];
}

/** Where a chore that counts from the last time done stands. */
export function nextTurnOf({ db, rota }: Scope, chore: CountedChore): NextTurn {
  const doneAt = lastDoneAt(db, chore.id);
  const doneOn = doneAt === undefined ? undefined : localTime(doneAt, rota.settings.zone).date;
  const last = { doneOn, date: lastMarkedDate(db, chore.id) };
  const open = seatsWaiting(db, chore.id, last.date);
  const isFirst = ({ date }: Seat): boolean => date === open[0]?.date;
  return {
    last,
    due: dueDate(chore, last),
    waiting: open.filter(isFirst),
    surplus: open.filter((seat) => !isFirst(seat)),
  };
}

/** A chore as a plan from this day on must take it: one that counts from the last time done has only its next turn. */
export function asPlannedFrom(scope: Scope, chore: Chore, from: IsoDate): Chore {
  if (!countsFromLastDone(chore)) return chore;
  const { db, rota, today } = scope;
  const { due, waiting } = nextTurnOf(scope, chore);
  const earliest = [due, from, firstPlannedDay(rota, today)].sort().at(-1) as IsoDate;
  const free = (): IsoDate | undefined =>
    firstFreeDay(chore, earliest, rota.settings, absencesFrom(db, rota.id, earliest));
  return withOnlyTurn(chore, waiting[0]?.date ?? free());
}
