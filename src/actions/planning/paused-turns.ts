import { addDays, type IsoDate, weekHolding } from '../../rota/calendar/dates.js';
import { isRare, seatsDue } from '../../rota/week/due-seats.js';
import { firstPlannedDay } from '../../rota/week/posting.js';
import type { TurnDay } from '../../rota/week/postponed.js';
import { closedDaysOf } from '../../store/absences.js';
import { choresOf } from '../../store/chores.js';
import { weeksFrom } from '../../store/weeks.js';
import type { Scope } from '../scope.js';
import { postings } from './due.js';

const MOST_WEEKS = 53;

export interface SkippedTurn extends TurnDay {
  name: string;
}

/** The monthly, yearly and one-off turns that a pause until this day would skip. */
export function rareTurnsBefore(scope: Scope, resumesOn: IsoDate): SkippedTurn[] {
  const { db, rota, today } = scope;
  const { settings } = rota;
  const rare = choresOf(db, rota.id)
    .filter(({ schedule }) => isRare(schedule) || schedule.kind === 'once')
    .map((chore) => ({ ...chore, people: 1 }));
  const afterPosted = weeksFrom(db, rota.id, today).flatMap(({ posted, end }) => (posted ? addDays(end, 1) : []));
  const from =
    [firstPlannedDay(rota, today), postings(scope)[0]?.week.start ?? today, ...afterPosted].sort().at(-1) ?? today;
  const absences = closedDaysOf(db, rota.id);
  return Array.from({ length: MOST_WEEKS }, (_, ahead) => weekHolding(addDays(from, 7 * ahead), settings.firstDay))
    .filter(({ start }) => start < resumesOn)
    .flatMap((week) =>
      seatsDue({ week, from, settings, absences }, rare).map(({ name, date }) => ({ name, date, week })),
    )
    .filter(({ date, week }) => (date ?? week.end) < resumesOn);
}
