import { InputError } from '../input-error.js';
import { quote } from '../text/names.js';
import {
  addDays,
  addMonths,
  comingWeekday,
  type DateRange,
  dateOf,
  daysBetween,
  type IsoDate,
  partsOf,
  type Weekday,
  weekHolding,
} from './dates.js';
import { formatDateWithYear } from './format.js';
import { checkWeekday, dateAfter, firstFit, relativeDate } from './resolve-date.js';
import { monthFrom } from './words.js';
import { plainPhrase, readWrittenDate, type WrittenDate } from './written-date.js';

/** A date with no year that was this recent is the one just gone, not next year's. */
const RECENT_DAYS = 14;
/** With no years given, a longer range is more likely a short one written backwards. */
const LONGEST_YEARLESS_DAYS = 300;

/** One date. "next week" and the like give their first day. */
export function parseDate(text: string, today: IsoDate, firstDay: Weekday = 'mon'): IsoDate {
  const date = readDays(plainPhrase(text, 'date'), today, firstDay)?.start;
  if (date) return date;
  throw new InputError(`I can't read ${quote(text)} as a date. Write it like 28 Dec, Friday or 2026-12-28.`);
}

export function parseDateRange(text: string, today: IsoDate, firstDay: Weekday = 'mon'): DateRange {
  const phrase = plainPhrase(text, 'range of dates').replace(/^from | inclusive$/g, '');
  const range =
    readDays(phrase, today, firstDay) ?? readLength(phrase, today, firstDay) ?? readEnds(phrase, today, firstDay);
  if (!range) {
    throw new InputError(
      `I can't read ${quote(text)} as dates. Write them like 28 Dec to 3 Jan, tomorrow or next week.`,
    );
  }
  if (range.start <= range.end) return range;
  throw new InputError(
    `That ends on ${formatDateWithYear(range.end)}, before it starts on ${formatDateWithYear(range.start)}.`,
  );
}

/** One date or one named period. */
function readDays(text: string, today: IsoDate, firstDay: Weekday, notBefore?: IsoDate): DateRange | undefined {
  const phrase = text.replace(/^on /, '');
  // A bare number could as well be a count of days.
  const written = /^\d\d?$/.test(phrase) ? undefined : readWrittenDate(phrase);
  if (written?.month === undefined && written?.year !== undefined) return undefined;
  const date = written
    ? checkWeekday(written, firstFit(written, notBefore ?? earliestMeant(written, today)))
    : relativeDate(phrase, today, firstDay, notBefore);
  return date ? { start: date, end: date } : namedPeriod(phrase, today, firstDay);
}

function earliestMeant(written: WrittenDate, today: IsoDate): IsoDate {
  return written.month === undefined ? today : addDays(today, -RECENT_DAYS);
}

function namedPeriod(phrase: string, today: IsoDate, firstDay: Weekday): DateRange | undefined {
  const { year, month } = partsOf(today);
  const wholeMonth = (number: number): DateRange => ({
    start: dateOf(year, number, 1),
    end: dateOf(year, number + 1, 0),
  });
  const name = phrase.replace(/^(for |in |all (of )?)/, '').replace(/^((the )?(rest|end) of )?(the|this) /, '');
  if (name === 'week') return { start: today, end: weekHolding(today, firstDay).end };
  if (name === 'next week') return weekHolding(addDays(today, 7), firstDay);
  if (name === 'month') return { start: today, end: wholeMonth(month).end };
  if (name === 'next month') return wholeMonth(month + 1);
  if (name === 'weekend') return { start: addDays(comingWeekday(today, 'sun'), -1), end: comingWeekday(today, 'sun') };
  const named = monthFrom(name);
  return named === undefined ? undefined : wholeMonth(named < month ? named + 12 : named);
}

/** "for 2 weeks", "28 Dec for 3 days", "3 days from Monday" */
function readLength(phrase: string, today: IsoDate, firstDay: Weekday): DateRange | undefined {
  const { length = '', from = 'today' } =
    (
      /^(?<from>.+) for (?<length>.+)$/.exec(phrase) ??
      /^(for )?(the next )?(?<length>.+?)( (from|starting) (?<from>.+))?$/.exec(phrase)
    )?.groups ?? {};
  if (!dateAfter(length, today)) return undefined;
  const start = readDays(from, today, firstDay)?.start;
  const after = start && dateAfter(length, start);
  return start && after ? { start, end: addDays(after, -1) } : undefined;
}

/** "until 3 Jan", "28 Dec to 3 Jan", "24-26 Dec". A hyphen may be part of a date, so each one is tried. */
function readEnds(text: string, today: IsoDate, firstDay: Weekday): DateRange | undefined {
  const phrase = text
    .replace(/^between (.+) and /, '$1 to ')
    .replace(/\b(until|till?|through|thru|up to)\b/, 'to')
    .replace(/^to /, 'today to ');
  for (const { index, 0: joint } of phrase.matchAll(/ to | ?(-+|\.\.+) ?/g)) {
    const [left, right] = [phrase.slice(0, index), phrase.slice(index + joint.length)];
    const [first, last] = [readWrittenDate(left), readWrittenDate(right)];
    // Two bare numbers could be a day and its month, but "28th to 30th" can only be days.
    const areDays = first?.month === undefined && last?.month === undefined && /\d(st|nd|rd|th)/.test(phrase);
    if (first && last && !areDays) return writtenRange(first, last, today);
    const start = readDays(left, today, firstDay)?.start;
    if (!start) continue;
    // "until 20 Dec", typed on the 25th, is a slip and not a year's absence.
    const notBefore = last?.month === undefined ? start : addDays(start, -RECENT_DAYS);
    const end = readDays(right, today, firstDay, notBefore)?.end;
    if (end && right === 'next week') throw new InputError('Until which day next week? Give the last day.');
    if (end) return { start, end };
  }
  return undefined;
}

/** Each end lends the other what it leaves out: the month, the year, or whether the day comes first. */
function writtenRange(left: WrittenDate, right: WrittenDate, today: IsoDate): DateRange {
  const [first, last] = [completed(left, right), completed(right, left)];
  const lacksMonth = left.month === undefined || right.month === undefined;
  if (first.month === undefined || (lacksMonth && first.day > last.day)) {
    throw new InputError('Which month? Give it for both dates, like 28 Dec to 3 Jan.');
  }
  // It is the next such range to end, unless one ended only just now.
  const end = firstFit(last, first.year === undefined ? addDays(today, -RECENT_DAYS) : firstFit(first, today));
  const start = firstFit(first, addDays(addMonths(end, -12), 1));
  if ((first.year === undefined || last.year === undefined) && daysBetween(start, end) > LONGEST_YEARLESS_DAYS) {
    throw new InputError('That is most of a year. Put the earlier date first, or give the year of both.');
  }
  return { start: checkWeekday(first, start), end: checkWeekday(last, end) };
}

function completed(date: WrittenDate, other: WrittenDate): WrittenDate {
  if (date.month === undefined) return { ...date, month: other.month };
  if (date.order !== 'either' || other.order === undefined || other.order === 'either') return date;
  const swapped = other.order === 'month first' ? { day: date.month, month: date.day } : {};
  return { ...date, ...swapped, order: other.order };
}
