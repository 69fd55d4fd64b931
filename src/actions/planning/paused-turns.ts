import { addDays, type IsoDate, weekHolding } from '../../rota/calendar/dates.js';
import { isRare, seatsDue, workingDays } from '../../rota/week/due-seats.js';
import type { TurnDay } from '../../rota/week/postponed.js';
import { closedDaysOf } from '../../store/absences.js';
import { choresOf } from '../../store/chores.js';
import { lastPostedWeek } from '../../store/weeks.js';
import type { Scope } from '../scope.js';
import { postings } from './due.js';

const MOST_WEEKS = 53;

export interface SkippedTurn extends TurnDay {
  name: string;
}

/** The monthly, yearly and one-off turns that a pause until this day would skip. */
export function rareTurnsBefore(scope: Scope, resumesOn: IsoDate): SkippedTurn[] {
  const { today } = scope;
  const [next] = postings({ ...scope, rota: { ...scope.rota, paused: false, resumesOn: null } });
  const from = [today, next?.week.start ?? today, firstUnpostedDay(scope) ?? today].sort().at(-1) ?? today;
  return rareTurnsBetween(scope, from, resumesOn);
}

/** Those that a pause which ends today has skipped. */
export function rareTurnsSkipped(scope: Scope): SkippedTurn[] {
  return rareTurnsBetween(scope, firstUnpostedDay(scope) ?? scope.today, scope.today);
}

function firstUnpostedDay({ db, rota }: Scope): IsoDate | undefined {
  const last = lastPostedWeek(db, rota.id);
  return last && addDays(last.end, 1);
}

function rareTurnsBetween({ db, rota }: Scope, from: IsoDate, resumesOn: IsoDate): SkippedTurn[] {
  const { settings } = rota;
  const rare = choresOf(db, rota.id)
    .filter(({ schedule }) => isRare(schedule) || schedule.kind === 'once')
    .map((chore) => ({ ...chore, people: 1 }));
  const absences = closedDaysOf(db, rota.id);
  const isSkipped = ({ date, week }: TurnDay): boolean =>
    date === null ? workingDays({ week, from: resumesOn, settings, absences }).length === 0 : date < resumesOn;
  return Array.from({ length: MOST_WEEKS }, (_, ahead) => weekHolding(addDays(from, 7 * ahead), settings.firstDay))
    .filter(({ start }) => start < resumesOn)
    .flatMap((week) =>
      seatsDue({ week, from, settings, absences }, rare).map(({ name, date }) => ({ name, date, week })),
    )
    .filter(isSkipped);
}
