import { Ambiguity, type Reading } from '../ambiguity.js';
import { InputError } from '../input-error.js';
import {
  addDays,
  addMonths,
  comingWeekday,
  type DateRange,
  dateOf,
  daysInMonth,
  type IsoDate,
  partsOf,
  type Weekday,
  weekdayOf,
  weekHolding,
} from './dates.js';
import { formatDate, formatDateWithYear, formatRange, formatRangeWithYears, monthName, weekdayName } from './format.js';
import { countFrom, weekdayFrom } from './words.js';
import type { WrittenDate } from './written-date.js';

const YEARS = { first: 2000, last: 2099 };

const DAYS_FROM_TODAY = new Map([
  ['yesterday', -1],
  ['today', 0],
  ['tonight', 0],
  ['now', 0],
  ...['tomorrow', 'tomorow', 'tommorow', 'tommorrow', 'tmrw', 'tmr', 'tmw', 'tomo'].map((word) => [word, 1] as const),
  ['day after tomorrow', 2],
]);

/** The first date on or after `earliest` that fits what was written, or the one date if it has a year. */
export function firstFit(written: WrittenDate, earliest: IsoDate): IsoDate {
  const { day, month, year } = written;
  if (day < 1 || day > 31 || (month !== undefined && (month < 1 || month > 12))) {
    throw new InputError('That date is not in the calendar. Write it like 28 Dec or 2026-12-28.');
  }
  if (month !== undefined && written.order === 'either') {
    throw whichOrder(written);
  }
  const from = partsOf(earliest);
  if (month === undefined) {
    const next = [0, 1, 2].map((ahead) => dateOf(from.year, from.month + ahead, day));
    return next.find((date) => date >= earliest && partsOf(date).day === day) as IsoDate;
  }
  const fitted = year ?? from.year + (month * 100 + day < from.month * 100 + from.day ? 1 : 0);
  checkYear(fitted);
  if (day > daysInMonth(fitted, month)) throw new InputError(`There is no ${day} ${monthName(month)} in ${fitted}.`);
  return dateOf(fitted, month, day);
}

/** For one date in figures, or the two ends of a range, where nothing shows whether the day comes first. */
export function whichOrder(...ends: WrittenDate[]): Ambiguity {
  const readings = [false, true].map((isSwapped) => {
    const inWords = ends.map(({ day, month = day, year }) =>
      [isSwapped ? month : day, monthName(isSwapped ? day : month), year].join(' ').trim(),
    );
    return inWords.join(' to ');
  });
  return new Ambiguity(
    `That could be ${readings.join(' or ')}.`,
    readings.map((phrase) => ({ label: phrase, phrase })),
  );
}

export function asReading(range: DateRange): Reading {
  return { label: formatRange(range), phrase: formatRangeWithYears(range) };
}

/** Words that `parseDaysOff` reads back as the same days. */
export function describeDaysOff(ranges: DateRange[]): string {
  return ranges.map(formatRangeWithYears).join(' and ');
}

export function daysReading(ranges: DateRange[]): Reading {
  return { label: ranges.map(formatRange).join(', '), phrase: describeDaysOff(ranges) };
}

export function askIfMeant(doubt: string, ranges: DateRange[]): Ambiguity {
  const reading = daysReading(ranges);
  return new Ambiguity(`${doubt} Do you mean all of ${reading.label}?`, [reading]);
}

export function oneDay(date: IsoDate): DateRange {
  return { start: date, end: date };
}

function checkYear(year: number): void {
  if (year >= YEARS.first && year <= YEARS.last) return;
  throw new InputError(`The year must be from ${YEARS.first} to ${YEARS.last}, not ${year}.`);
}

export function checkWeekday({ weekday }: WrittenDate, date: IsoDate): IsoDate {
  if (weekday === undefined || weekday === weekdayOf(date)) return date;
  throw new InputError(`${formatDateWithYear(date)} is not a ${weekdayName(weekday)}. Check the day and the date.`);
}

/** "tomorrow", "Friday", "next Friday", "in 2 weeks". A bare weekday is the first on or after `earliest`. */
export function relativeDate(phrase: string, today: IsoDate, firstDay: Weekday, earliest = today): IsoDate | undefined {
  const offset = DAYS_FROM_TODAY.get(phrase.replace(/^the /, ''));
  if (offset !== undefined) return addDays(today, offset);
  if (phrase.startsWith('in ')) return dateAfter(phrase.slice(3), today);
  const [, which, word = '', nextWeek] =
    /^(?:(this|next|last|(?:this |the )?coming) )?([a-z]+)(?: this week|( next week))?$/.exec(phrase) ?? [];
  const weekday = weekdayFrom(word);
  if (!weekday) return undefined;
  if (which === 'last') return comingWeekday(addDays(today, -7), weekday);
  const inNextWeek = comingWeekday(addDays(weekHolding(today, firstDay).end, 1), weekday);
  if (nextWeek) return inNextWeek;
  if (which !== 'next') return comingWeekday(earliest, weekday);
  const soonest = comingWeekday(addDays(today, 1), weekday);
  if (soonest === inNextWeek) return soonest;
  const readings = `${formatDate(soonest)} or ${formatDate(inNextWeek)}`;
  throw new Ambiguity(
    `“Next ${weekdayName(weekday)}” could be ${readings}.`,
    [soonest, inNextWeek].map(oneDay).map(asReading),
  );
}

/** The date that is "3 days" or "a fortnight" after another. */
export function dateAfter(length: string, date: IsoDate): IsoDate | undefined {
  const plain = length.replace(/^(a )?couple (of )?/, '2 ').replace(/wks?$/, 'week');
  const [, word = '', unit] = /^(\d{1,3}|[a-z]+) ?(day|week|fortnight|month|year)s?$/.exec(plain) ?? [];
  const count = countFrom(word);
  if (!count) return undefined;
  const later =
    unit === 'month' || unit === 'year'
      ? addMonths(date, count * (unit === 'year' ? 12 : 1))
      : addDays(date, count * (unit === 'day' ? 1 : unit === 'week' ? 7 : 14));
  checkYear(partsOf(later).year);
  return later;
}
