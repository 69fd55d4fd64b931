import { InputError } from '../input-error.js';
import {
  addDays,
  addMonths,
  comingWeekday,
  dateOf,
  daysInMonth,
  type IsoDate,
  partsOf,
  type Weekday,
  weekdayOf,
  weekHolding,
} from './dates.js';
import { formatDate, formatDateWithYear, monthName, weekdayName } from './format.js';
import { countFrom, weekdayFrom } from './words.js';
import type { WrittenDate } from './written-date.js';

const YEARS = { first: 2000, last: 2099 };

const DAYS_FROM_TODAY = new Map([
  ['yesterday', -1],
  ['today', 0],
  ['tonight', 0],
  ['now', 0],
  ['tomorrow', 1],
  ['day after tomorrow', 2],
]);

/** The first date on or after `earliest` that fits what was written, or the one date if it has a year. */
export function firstFit(written: WrittenDate, earliest: IsoDate): IsoDate {
  const { day, month, year } = written;
  if (day < 1 || day > 31 || (month !== undefined && (month < 1 || month > 12))) {
    throw new InputError('That date is not in the calendar. Write it like 28 Dec or 2026-12-28.');
  }
  if (month !== undefined && written.order === 'either') {
    const [dayFirst, monthFirst] = [`${day} ${monthName(month)}`, `${month} ${monthName(day)}`];
    throw new InputError(`That date could be ${dayFirst} or ${monthFirst}. Write the month as a word.`);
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
  const [, which, word = '', nextWeek] = /^(?:(this|next|last) )?([a-z]+)( next week)?$/.exec(phrase) ?? [];
  const weekday = weekdayFrom(word);
  if (!weekday) return undefined;
  if (which === 'last') return comingWeekday(addDays(today, -7), weekday);
  const inNextWeek = comingWeekday(addDays(weekHolding(today, firstDay).end, 1), weekday);
  if (nextWeek) return inNextWeek;
  if (which !== 'next') return comingWeekday(earliest, weekday);
  const soonest = comingWeekday(addDays(today, 1), weekday);
  if (soonest === inNextWeek) return soonest;
  const readings = `${formatDate(soonest)} or ${formatDate(inNextWeek)}`;
  throw new InputError(`“Next ${weekdayName(weekday)}” could be ${readings}. Write the date you mean.`);
}

/** The date that is "3 days" or "a fortnight" after another. */
export function dateAfter(length: string, date: IsoDate): IsoDate | undefined {
  const [, word = '', unit] = /^(\d{1,3}|[a-z]+) ?(day|week|fortnight|month|year)s?$/.exec(length) ?? [];
  const count = countFrom(word);
  if (!count) return undefined;
  const later =
    unit === 'month' || unit === 'year'
      ? addMonths(date, count * (unit === 'year' ? 12 : 1))
      : addDays(date, count * (unit === 'day' ? 1 : unit === 'week' ? 7 : 14));
  checkYear(partsOf(later).year);
  return later;
}
