import { type DateRange, datesIn, type IsoDate, weekdayOf } from '../calendar/dates.js';
import type { Chore } from '../chore.js';
import type { RotaSettings } from '../rota.js';
import { describeTime } from '../schedule/describe.js';
import { repeats } from '../schedule/schedule.js';
import { turnsIn } from '../schedule/turns.js';
import { toThousandths } from '../thousandths.js';
import { type Absence, isClosed } from './availability.js';
import type { SeatSpec } from './seat.js';

export interface WeekCalendar {
  week: DateRange;
  /** Days before this one are over. */
  from: IsoDate;
  settings: RotaSettings;
  absences: Absence[];
}

export function workingDays({ week, from, settings, absences }: WeekCalendar): IsoDate[] {
  return datesIn(week).filter(
    (date) => date >= from && settings.workingDays.includes(weekdayOf(date)) && !isClosed(date, absences),
  );
}

/** Every place that the chores need filled in what is left of a week. */
export function placesIn(calendar: WeekCalendar, chores: Chore[]): SeatSpec[] {
  const calendarOf = (absences: Absence[]): [WeekCalendar, IsoDate[]] => [
    { ...calendar, absences },
    // The whole week's, so that a turn falls on the same day whenever the week is planned.
    workingDays({ ...calendar, absences, from: calendar.week.start }),
  ];
  const [usual, neverClosed] = [calendarOf(calendar.absences), calendarOf([])];
  return chores
    .filter((chore) => !chore.paused)
    .flatMap((chore) =>
      turnDates(chore, ...(chore.throughClosed ? neverClosed : usual)).flatMap((date) => seatsOfTurn(chore, date)),
    );
}

export function seatsOfTurn(chore: Chore, date: IsoDate | null): SeatSpec[] {
  const { schedule } = chore;
  const kind = schedule.kind === 'ongoing' ? 'ongoing' : schedule.kind === 'afterDone' ? 'until-done' : null;
  const time = describeTime(schedule) || null;
  return Array.from({ length: chore.people }, (_, slot) => ({
    choreId: chore.id,
    name: chore.name,
    date,
    slot,
    stayWeek: Math.min(chore.stayWeeks, 1),
    effort: toThousandths(chore.effort),
    kind,
    time,
  }));
}

function turnDates({ schedule }: Chore, calendar: WeekCalendar, working: IsoDate[]): (IsoDate | null)[] {
  const dates = turnsIn(schedule, calendar.week, calendar.settings.workingDays).flatMap((date) => {
    if (date === null) return working.some((day) => day >= calendar.from) ? [null] : [];
    if (isClosed(date, calendar.absences)) return [];
    // Whoever names a weekday or a date means it. "Daily" means each working day.
    if (working.includes(date) || schedule.kind === 'weeks' || !repeats(schedule)) return [date];
    if (schedule.kind === 'daily') return [];
    // "The 31st" can fall on a day off by chance, and is then done on the working day before, or else after.
    return working.findLast((day) => day < date) ?? working[0] ?? [];
  });
  return [...new Set(dates)].filter((date) => date === null || date >= calendar.from);
}
