import { addDays, type DateRange, type IsoDate, partsOf, WEEKDAYS, type Weekday, weekdayOf } from './dates.js';
import { MONTH_NAMES, WEEKDAY_NAMES } from './words.js';

/** "Monday" */
export function weekdayName(weekday: Weekday): string {
  return WEEKDAY_NAMES[WEEKDAYS.indexOf(weekday)] as string;
}

/** "December" */
export function monthName(month: number): string {
  return MONTH_NAMES[month - 1] as string;
}

function shortName(weekday: Weekday): string {
  return weekdayName(weekday).slice(0, 3);
}

/** "Mon 28 Dec" */
export function formatDate(date: IsoDate): string {
  const { month, day } = partsOf(date);
  return `${shortName(weekdayOf(date))} ${day} ${monthName(month).slice(0, 3)}`;
}

/** "Mon 28 Dec 2026" */
export function formatDateWithYear(date: IsoDate): string {
  return `${formatDate(date)} ${partsOf(date).year}`;
}

/** "Mon 28 Dec to Sun 3 Jan", or the one date. */
export function formatRange({ start, end }: DateRange): string {
  return start === end ? formatDate(start) : `${formatDate(start)} to ${formatDate(end)}`;
}

/** "Mon 28 Dec 2026 to Sun 3 Jan 2027", or the one date. */
export function formatRangeWithYears({ start, end }: DateRange): string {
  return [...new Set([start, end])].map(formatDateWithYear).join(' to ');
}

/** With years once it leaves this one, so that a date taken for another year's is noticed. */
export function formatRangeSeenFrom(today: IsoDate, range: DateRange): string {
  return partsOf(range.end).year === partsOf(today).year ? formatRange(range) : formatRangeWithYears(range);
}

/** "Mon–Fri", "Mon, Thu", "Mon–Wed, Sat" */
export function formatWeekdays(weekdays: readonly Weekday[]): string {
  const runs: string[][] = [[]];
  for (const weekday of WEEKDAYS) {
    if (weekdays.includes(weekday)) runs.at(-1)?.push(shortName(weekday));
    else runs.push([]);
  }
  return formatRuns(runs);
}

/** As `formatWeekdays`, for dates in one week, which may begin on any day: "Thu–Wed". */
export function formatDays(dates: IsoDate[]): string {
  const runs: string[][] = [];
  for (const date of [...new Set(dates)].sort()) {
    if (!dates.includes(addDays(date, -1))) runs.push([]);
    runs.at(-1)?.push(shortName(weekdayOf(date)));
  }
  return formatRuns(runs);
}

function formatRuns(runs: string[][]): string {
  return runs.flatMap((run) => (run.length > 2 ? `${run[0]}–${run.at(-1)}` : run)).join(', ');
}

/** With years if none of it is in this one. */
export function formatRangeInItsYear(today: IsoDate, range: DateRange): string {
  const isThisYear = [range.start, range.end].some((date) => partsOf(date).year === partsOf(today).year);
  return isThisYear ? formatRange(range) : formatRangeWithYears(range);
}
