import { addDays, type IsoDate, weekHolding } from '../../rota/calendar/dates.js';
import type { Chore } from '../../rota/chore.js';
import { nextTurns } from '../../rota/schedule/turns.js';
import { seatsDue } from '../../rota/week/due-seats.js';
import { countsFromLastDone } from '../../rota/week/last-done.js';
import { firstPlannedDay, weekAround } from '../../rota/week/posting.js';
import { isAhead } from '../../rota/week/seat.js';
import { closedDaysOf } from '../../store/absences.js';
import { seatsOfChore } from '../../store/seats.js';
import { weeksFrom } from '../../store/weeks.js';
import type { Scope } from '../scope.js';
import { postings } from './due.js';
import { asPlannedFrom } from './next-turn.js';

const MOST_WEEKS_SEARCHED = 90;

/** The first day on which a new chore can have a turn without being added to a plan by hand. */
export function nextPlanFrom(scope: Scope): IsoDate {
  const { db, rota, today } = scope;
  const afterPlanned = weeksFrom(db, rota.id, today).map(({ end }) => addDays(end, 1));
  return (
    [firstPlannedDay(rota, today), postings(scope)[0]?.week.start ?? today, ...afterPlanned].sort().at(-1) ?? today
  );
}

/**
 * Gives a chore's next dates: those that it has in the planned weeks, and those that the weeks still to be planned will
 * give it. An any-day turn has the first date of its week.
 */
export function comingTurns(scope: Scope, count: number): (chore: Chore) => IsoDate[] {
  const { db, today, rota } = scope;
  const { settings } = rota;
  const absences = closedDaysOf(db, rota.id);
  const planned = weeksFrom(db, rota.id, today);
  const nextPosted = postings(scope)[0]?.week.start;
  const from = nextPosted && [nextPosted, firstPlannedDay(rota, today)].sort().at(-1);

  const stored = ({ id }: Chore): IsoDate[] =>
    planned.flatMap((week) =>
      seatsOfChore(db, week.id, id)
        .filter((seat) => isAhead(today, seat, week))
        .map(({ date }) => date ?? week.start),
    );
  const toBePlanned = (chore: Chore, start: IsoDate): IsoDate[] => {
    const dates: IsoDate[] = [];
    let day: IsoDate | undefined = start;
    for (let searched = 0; day && searched < MOST_WEEKS_SEARCHED && dates.length < count; searched++) {
      const week = weekAround(day, rota, planned);
      if (planned.every((other) => other.start !== week.start)) {
        dates.push(
          ...seatsDue({ week, from: start, settings, absences }, [chore]).map(({ date }) => date ?? week.start),
        );
      }
      day = weekToLookAt(chore, addDays(week.end, 1));
    }
    return dates;
  };
  /** The week after closed days may have a turn that they put off. */
  const weekToLookAt = ({ schedule }: Chore, day: IsoDate): IsoDate | undefined => {
    if (absences.some(({ start, end }) => start < day && end >= addDays(day, -7))) return day;
    const [turn] = nextTurns(schedule, day, settings.firstDay, 1, settings.workingDays);
    return turn && (weekHolding(turn.date, settings.firstDay).start < day ? day : turn.date);
  };
  return (chore) => {
    // Such a chore has one turn at a time, and the next may not be in a planned week yet.
    if (countsFromLastDone(chore) && stored(chore).length > 0) return stored(chore).slice(0, 1);
    const later = from && !chore.paused ? toBePlanned(asPlannedFrom(scope, { ...chore, people: 1 }, from), from) : [];
    return [...new Set([...stored(chore), ...later])].sort().slice(0, count);
  };
}
