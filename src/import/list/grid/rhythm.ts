import {
  addDays,
  type DateRange,
  datesIn,
  daysBetween,
  type IsoDate,
  partsOf,
  WEEKDAYS,
  type Weekday,
  weekdayOf,
} from '../../../rota/calendar/dates.js';
import { type ChoreDetails, MOST_STAY_WEEKS } from '../../../rota/chore.js';
import { LAST, type Schedule, scheduleSchema } from '../../../rota/schedule/schedule.js';
import { nextDates } from '../../../rota/schedule/turns.js';

/** What one row of a rota stands for: a turn on its date, a turn on any of its days, or a turn on each of them. */
export type RowSpan = 'day' | 'any-day' | 'every-day';

/** The schedule that a chore's rows follow, in their order. It carries on after the last of them. */
export function rhythmOf(rows: DateRange[], span: RowSpan): Pick<ChoreDetails, 'schedule' | 'stayWeeks'> {
  const dates = rows.map(({ start }) => start);
  const [first = { start: '', end: '' }] = rows;
  const { start } = first;
  if (span === 'day') return { schedule: simplestCovering(dates), stayWeeks: 0 };
  const days = datesIn(first);
  if (span === 'every-day') {
    const weekdays = weekdaysAmong(days.map(weekdayOf));
    return {
      schedule: weekdays.length === 7 ? { kind: 'daily', start } : { kind: 'weeks', every: 1, weekdays, start },
      stayWeeks: Math.min(MOST_STAY_WEEKS, Math.max(1, Math.round(days.length / 7))),
    };
  }
  const isMonth = days.length >= 28 && dates.every((date) => partsOf(date).day === 1);
  const weeks = Math.max(1, Math.round(commonGap(dates) / 7));
  return {
    schedule: isMonth
      ? { kind: 'months', every: 1, on: { kind: 'anyDay' }, start }
      : { kind: 'anyDay', every: weeks, start },
    stayWeeks: 0,
  };
}

export function weekdaysAmong(weekdays: Weekday[]): Weekday[] {
  return WEEKDAYS.filter((weekday) => weekdays.includes(weekday));
}

/** The most days that divide every gap between the dates, or 0 if there is no gap. */
export function commonGap(dates: IsoDate[]): number {
  const divisor = (a: number, b: number): number => (b === 0 ? a : divisor(b, a % b));
  return dates.reduce((common, date) => divisor(Math.abs(daysBetween(dates[0] ?? date, date)), common), 0);
}

/** Of the schedules that fall on all the dates, the one that falls on the fewest others between them. */
function simplestCovering(dates: IsoDate[]): Schedule {
  const [start = ''] = dates;
  if (dates.length === 1) return { kind: 'once', date: start };
  const weekdays = weekdaysAmong(dates.map(weekdayOf));
  const gap = commonGap(dates);
  const { day } = partsOf(start);
  const monthly = { kind: 'months', every: 1, start } as const;
  const weeks = commonGap(dates.map((date) => addDays(date, -(daysBetween(start, date) % 7)))) / 7;
  const candidates: Schedule[] = [
    weekdays.length === 7 ? { kind: 'daily', start } : { kind: 'weeks', every: 1, weekdays, start },
    { ...monthly, on: { kind: 'days', days: [day] } },
    { ...monthly, on: { kind: 'nth', nths: [Math.ceil(day / 7)], weekday: weekdayOf(start) } },
    { ...monthly, on: { kind: 'nth', nths: [LAST], weekday: weekdayOf(start) } },
    { kind: 'weeks', every: weeks, weekdays, start },
    { kind: 'days', every: gap, start },
  ];
  // Rows may be missing for holidays, but not half of them.
  const most = 2 * dates.length;
  const fitting = candidates.flatMap((schedule) => {
    if (!scheduleSchema.safeParse(schedule).success) return [];
    const turns = new Set(nextDates({ ...schedule, end: dates.at(-1) } as Schedule, start, most));
    return turns.size < most && dates.every((date) => turns.has(date)) ? { schedule, turns: turns.size } : [];
  });
  return fitting.sort((a, b) => a.turns - b.turns)[0]?.schedule ?? { kind: 'dates', dates };
}
