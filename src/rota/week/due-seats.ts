import { addDays, type DateRange, datesIn, type IsoDate, weekdayOf, weekHolding } from '../calendar/dates.js';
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
  /** With the closed days before the week too, whose turns may have moved into it. */
  absences: Absence[];
}

export function workingDays({ week, from, settings, absences }: WeekCalendar): IsoDate[] {
  return datesIn(week).filter(
    (date) => date >= from && settings.workingDays.includes(weekdayOf(date)) && !isClosed(date, absences),
  );
}

/** Every seat that the chores need filled in what is left of a week. */
export function seatsDue(calendar: WeekCalendar, chores: Chore[]): SeatSpec[] {
  const [usual, neverClosed] = [wholeWeekOf(calendar), wholeWeekOf({ ...calendar, absences: [] })];
  const backlog = backlogOf(calendar);
  const isLeft = (date: IsoDate | null, { working }: WholeWeek): boolean =>
    date === null ? working.some((day) => day >= calendar.from) : date >= calendar.from;
  const datesOf = (chore: Chore): (IsoDate | null)[] => {
    const whole = chore.throughClosed ? neverClosed : usual;
    const dates = [...(waitsOutClosedDays(chore) ? postponed(chore, backlog, whole) : []), ...turnDates(chore, whole)];
    return [...new Set(dates)].filter((date) => isLeft(date, whole));
  };
  // A thousand chores have only a few schedules between them.
  const known = new Map<string, (IsoDate | null)[]>();
  return chores
    .filter((chore) => !chore.paused)
    .flatMap((chore) => {
      const key = JSON.stringify([chore.schedule, chore.throughClosed]);
      const dates = known.get(key) ?? datesOf(chore);
      known.set(key, dates);
      return dates.flatMap((date) => seatsOfTurn(chore, date));
    });
}

/** Its turn comes only once a month or a year. */
export function isRare({ kind }: Chore['schedule']): boolean {
  return ['months', 'inMonths', 'yearly'].includes(kind);
}

/** A rare turn is not lost to closed days: it moves to the next open day. */
export function waitsOutClosedDays({ schedule, throughClosed }: Chore): boolean {
  return !throughClosed && isRare(schedule);
}

export function seatsOfTurn(chore: Chore, date: IsoDate | null): SeatSpec[] {
  const { schedule } = chore;
  const kind = schedule.kind === 'ongoing' ? 'ongoing' : schedule.kind === 'afterDone' ? 'until-done' : null;
  const time = describeTime(schedule) || null;
  return [...new Array(chore.people).keys()].map((slot) => ({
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

interface WholeWeek extends WeekCalendar {
  /** Those that are over too, so that a turn falls on the same day whenever the week is planned. */
  working: IsoDate[];
}

function wholeWeekOf(calendar: WeekCalendar): WholeWeek {
  return { ...calendar, working: workingDays({ ...calendar, from: calendar.week.start }) };
}

function turnDates(chore: Chore, { week, settings, absences, working }: WholeWeek): (IsoDate | null)[] {
  const { schedule } = chore;
  return turnsIn(schedule, week, settings.workingDays).flatMap((date) => {
    if (date === null) return working.length > 0 ? [null] : [];
    if (isClosed(date, absences)) return (waitsOutClosedDays(chore) && working.find((day) => day > date)) || [];
    // Whoever names a weekday or a date means it. "Daily" means each working day.
    if (working.includes(date) || schedule.kind === 'weeks' || !repeats(schedule)) return [date];
    if (schedule.kind === 'daily') return [];
    // "The 31st" can fall on a day off by chance, and is then done on the working day before, or else after.
    return working.findLast((day) => day < date) ?? working[0] ?? [];
  });
}

/** The weeks just before this one from which a turn may have found no open day yet, latest first. */
function backlogOf(calendar: WeekCalendar): WholeWeek[] {
  const { week, settings, absences } = calendar;
  const end = addDays(week.start, -1);
  const before = { start: weekHolding(end, settings.firstDay).start, end };
  if (!datesIn(before).some((date) => isClosed(date, absences))) return [];
  const whole = wholeWeekOf({ ...calendar, week: before });
  return whole.working.length > 0 ? [whole] : [whole, ...backlogOf(whole)];
}

/** The turns that closed days have pushed out of earlier weeks and into this one. */
function postponed({ schedule }: Chore, backlog: WholeWeek[], { working: [firstOpen] }: WholeWeek): (IsoDate | null)[] {
  if (firstOpen === undefined) return [];
  return backlog.flatMap(({ week, settings, absences, working }) =>
    turnsIn(schedule, week, settings.workingDays)
      .filter((date) => working.every((day) => date !== null && day < date && isClosed(date, absences)))
      .map((date) => date && firstOpen),
  );
}
