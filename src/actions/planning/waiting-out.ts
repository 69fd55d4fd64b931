// A turn that counts from the last time done waits out closed days with its holder, and comes forward if they open again.
import { type DateRange, type IsoDate, inRange } from '../../rota/calendar/dates.js';
import { type CountedChore, countsFromLastDone } from '../../rota/week/last-done.js';
import { isPausedOn } from '../../rota/week/posting.js';
import type { Postponement } from '../../rota/week/postponed.js';
import type { Seat } from '../../rota/week/seat.js';
import { choresOf } from '../../store/chores.js';
import { seats } from '../../store/seats.js';
import { weeks } from '../../store/weeks.js';
import type { Scope } from '../scope.js';
import { moveWaiting, plannedDay } from './last-done.js';
import { type PlannedDay, tellOfNewDay } from './move-turn.js';
import { nextTurnOf } from './next-turn.js';

interface Move extends Postponement {
  waiting: Seat[];
  to: PlannedDay;
}

type NewDay = (chore: CountedChore, turn: { date: IsoDate; due: IsoDate; isChosen: boolean }) => PlannedDay | undefined;

/** For days that have just been closed. A turn with no planned day to go to has no move. */
export function movesPast(scope: Scope, closed: DateRange): Move[] {
  return movesTo(scope, (chore, { date }) => (inRange(date, closed) ? plannedDay(scope, chore, date) : undefined));
}

/** For days that have just been opened. A turn whose day a manager chose stays. */
export function movesForward(scope: Scope, { start, end }: DateRange): Move[] {
  return movesTo(scope, (chore, { date, due, isChosen }) => {
    const day = isChosen ? undefined : plannedDay(scope, chore, due > start ? due : start);
    return day && day.date <= end && day.date < date ? day : undefined;
  });
}

function movesTo(scope: Scope, newDay: NewDay): Move[] {
  const { db, rota } = scope;
  return choresOf(db, rota.id)
    .filter(countsFromLastDone)
    .flatMap((chore) => {
      const { due, waiting } = nextTurnOf(scope, chore);
      const [seat] = waiting;
      if (!seat?.date || chore.paused || chore.throughClosed) return [];
      const to = newDay(chore, { date: seat.date, due, isChosen: Boolean(seat.movedFrom) });
      if (!to || isPausedOn(rota, to.date)) return [];
      return { chore, waiting, from: { date: seat.date, week: weeks.get(db, seat.weekId) }, to };
    });
}

export function makeMoves({ db, now, today, rota }: Scope, moves: Move[]): Postponement[] {
  // The manager is told like anyone else, since the reply does not say whose turns they are.
  const scope = { db, now, today, rota };
  for (const { waiting, to } of moves) {
    moveWaiting(scope, waiting, { ...to, week: weeks.get(db, to.week.id) });
    for (const { id, holderId } of waiting) {
      if (holderId === null || seats.get(db, id).holderId !== holderId) continue;
      tellOfNewDay(scope, holderId, id, to.date);
    }
  }
  return moves;
}
