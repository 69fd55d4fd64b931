import { Ambiguity, readingPart } from '../ambiguity.js';
import { InputError } from '../input-error.js';
import { quote } from '../text/names.js';
import { addDays, addMonths, type DateRange, daysBetween, type IsoDate, type Weekday, weekHolding } from './dates.js';
import { formatDateWithYear } from './format.js';
import { namedPeriod } from './periods.js';
import { asReading, checkWeekday, dateAfter, firstFit, oneDay, relativeDate, whichOrder } from './resolve-date.js';
import { WEEKDAY } from './words.js';
import { plainPhrase, readWrittenDate, type WrittenDate } from './written-date.js';

/** A date with no year that was this recent is the one just gone, not next year's. */
const RECENT_DAYS = 14;
/** With no years given, a longer range is more likely a short one written backwards. */
const LONGEST_YEARLESS_DAYS = 300;

const HOLIDAYS: [RegExp, string][] = [
  [/^(christmas|xmas) eve$/, '24 dec'],
  [/^(christmas|xmas) day$/, '25 dec'],
  [/^boxing day$/, '26 dec'],
  [/^new year'?s eve$/, '31 dec'],
  [/^new year'?s day$/, '1 jan'],
];

/** One date. "next week" and the like give their first day. */
export function parseDate(text: string, today: IsoDate, firstDay: Weekday = 'mon'): IsoDate {
  const phrase = plainPhrase(text, 'date');
  const date = readDays(phrase, today, firstDay)?.start ?? readLater(phrase, today, firstDay);
  if (date) return date;
  throw new InputError(`I can't read ${quote(text)} as a date. Write it like 28 Dec, Friday or 2026-12-28.`);
}

/** A written date. With no year, it is the nearer such date, past or to come. */
export function parseNearestDate(text: string, today: IsoDate): IsoDate {
  return parseDate(text, addDays(addMonths(today, -6), RECENT_DAYS));
}

export function parseDateRange(text: string, today: IsoDate, firstDay: Weekday = 'mon'): DateRange {
  const range = readRange(plainPhrase(text, 'range of dates'), today, firstDay);
  if (range) return range;
  throw notDates(text);
}

export function notDates(text: string): InputError {
  return new InputError(
    `I can't read ${quote(text)} as dates. Write them like 28 Dec to 3 Jan, tomorrow or next week.`,
  );
}

/** Undefined if a plain phrase is no range at all. A bare weekday is the first on or after `notBefore`. */
export function readRange(text: string, today: IsoDate, firstDay: Weekday, notBefore?: IsoDate): DateRange | undefined {
  const phrase = text.replace(/^(from|starting) | inclusive$/g, '');
  const range =
    readDays(phrase, today, firstDay, notBefore) ??
    readLength(phrase, today, firstDay) ??
    readEnds(phrase, today, firstDay);
  return range && inOrder(range);
}

export function inOrder(range: DateRange): DateRange {
  if (range.start <= range.end) return range;
  throw new InputError(
    `That ends on ${formatDateWithYear(range.end)}, before it starts on ${formatDateWithYear(range.start)}.`,
  );
}

/** One date or one named period, from a plain phrase. */
export function readDays(text: string, today: IsoDate, firstDay: Weekday, notBefore?: IsoDate): DateRange | undefined {
  const bare = text.replace(/^on /, '');
  const phrase = HOLIDAYS.find(([name]) => name.test(bare))?.[1] ?? bare;
  // A bare number could as well be a count of days.
  const written = /^\d\d?$/.test(phrase) ? undefined : readWrittenDate(phrase);
  if (written?.month === undefined && written?.year !== undefined) return undefined;
  const date = written
    ? checkWeekday(written, firstFit(written, notBefore ?? earliestMeant(written, today)))
    : relativeDate(phrase, today, firstDay, notBefore);
  return date ? oneDay(date) : (readWeekOf(phrase, today, firstDay) ?? namedPeriod(phrase, today, firstDay));
}

function earliestMeant(written: WrittenDate, today: IsoDate): IsoDate {
  return written.month === undefined ? today : addDays(today, -RECENT_DAYS);
}

/** "week of 11 Jan", "w/c 11 Jan", "week ending 17 Jan" */
function readWeekOf(phrase: string, today: IsoDate, firstDay: Weekday): DateRange | undefined {
  const [, marker, day] =
    /^(?:for )?(?:the )?(w\/?[cb]|w\/[eo]|(?:week|wk) (?:of|commencing|beginning|starting|ending)) (?!w[/cbk]|week)(.+)$/.exec(
      phrase,
    ) ?? [];
  if (!marker || !day) return undefined;
  const date = readingPart(
    () => readDays(day, today, firstDay)?.start,
    (reading) => `${marker} ${reading}`,
  );
  if (!date) return undefined;
  if (/(of|\/o)$/.test(marker)) return weekHolding(date, firstDay);
  const start = /(ending|\/e)$/.test(marker) ? addDays(date, -6) : date;
  return { start, end: addDays(start, 6) };
}

/** "a week from tomorrow", as the one day. */
function readLater(phrase: string, today: IsoDate, firstDay: Weekday): IsoDate | undefined {
  const [, length, from] = /^(.+?) (?:from|on|after) (.+)$/.exec(phrase) ?? [];
  if (!length || !from || !dateAfter(length, today)) return undefined;
  const start = readDays(from, today, firstDay)?.start;
  return start && dateAfter(length, start);
}

/** "for 2 weeks", "28 Dec for 3 days", "3 days from Monday" */
function readLength(phrase: string, today: IsoDate, firstDay: Weekday): DateRange | undefined {
  const { length = '', from } =
    (
      /^(?<from>.+?),? for (?<length>.+)$/.exec(phrase) ??
      /^(for )?((the )?next )?(?<length>.+?)(,? (from|starting( from)?|beginning) (?<from>.+))?$/.exec(phrase)
    )?.groups ?? {};
  if (!dateAfter(length, today)) return undefined;
  const start = readingPart(
    () => readDays(from ?? 'today', today, firstDay)?.start,
    (reading) => `${reading} for ${length}`,
  );
  const after = start && dateAfter(length, start);
  if (!start || !after) return undefined;
  const range = { start, end: addDays(after, -1) };
  // "A week from Friday" is also how people name a single day.
  const namesADay = from === 'now' || (!/days?$/.test(length) && !/\d/.test(from ?? ''));
  if (phrase !== `${length} from ${from}` || !namesADay) return range;
  throw new Ambiguity(`Is ${quote(phrase)} all those days, or the one day?`, [range, oneDay(after)].map(asReading));
}

/** "until 3 Jan", "28 Dec to 3 Jan", "24-26 Dec". A hyphen may be part of a date, so each one is tried. */
function readEnds(text: string, today: IsoDate, firstDay: Weekday): DateRange | undefined {
  const phrase = text
    .replace(/^between (.+) and /, '$1 to ')
    .replace(/\b(up (to|until)|through to|until|till?|through|thru)\b( and including)?|->|→/, ' to ')
    .replace(/,? +to +/, ' to ')
    .replace(/^ ?to /, 'today to ');
  for (const { index, 0: joint } of phrase.matchAll(/ to | ?(-+|\.\.+) ?/g)) {
    const [left, right] = [phrase.slice(0, index), phrase.slice(index + joint.length)];
    const [first, last] = [readWrittenDate(left), readWrittenDate(right)];
    // Two bare numbers could be a day and its month, but "28th to 30th" can only be days.
    const areDays = first?.month === undefined && last?.month === undefined && /\d(st|nd|rd|th)/.test(phrase);
    if (first && last && !areDays) return writtenRange(first, last, today);
    const start = readingPart(
      () => readDays(left, today, firstDay)?.start,
      (reading) => `${reading.split(' to ')[0]} to ${right}`,
    );
    if (!start) continue;
    // "until 20 Dec", typed on the 25th, is a slip and not a year's absence.
    const earliest = last?.month === undefined ? start : addDays(start, -RECENT_DAYS);
    // "Monday to Monday" ends on the next one.
    const isWeekday = new RegExp(`^${WEEKDAY}$`).test(right);
    const notBefore = isWeekday ? addDays(start, 1) : earliest;
    // In "next Monday to next Friday", the start settles which Friday.
    const lastDay = left.startsWith('next ') ? right.replace(new RegExp(`^next (?=${WEEKDAY})`), '') : right;
    const days = readingPart(
      () => readDays(lastDay, today, firstDay, notBefore),
      (reading) => `${left} to ${reading.split(' to ').at(-1)}`,
    );
    if (!days) continue;
    if (isWeekday && left === 'today' && days.end === addDays(start, 7))
      throw new Ambiguity(
        'Until today, or until a week from today?',
        [oneDay(start), { start, end: days.end }].map(asReading),
      );
    if (right !== 'next week') return { start, end: days.end };
    const ends = [addDays(days.start, -1), days.end].filter((end) => end >= start);
    throw new Ambiguity(
      'Until which day next week?',
      ends.map((end) => asReading({ start, end })),
    );
  }
  return undefined;
}

/** Each end lends the other what it leaves out: the month, the year, or whether the day comes first. */
function writtenRange(left: WrittenDate, right: WrittenDate, today: IsoDate): DateRange {
  const [first, last] = [completed(left, right), completed(right, left)];
  if (first.order === 'either' && last.order === 'either') throw whichOrder(first, last);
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

/** Whether a plain phrase names one date, as opposed to a period or a bare weekday. */
export function isOneDate(phrase: string): boolean {
  if (new RegExp(`^(this|next|(this )?coming) ${WEEKDAY}$`).test(phrase)) return true;
  if (/^(today|tonight|tomorrow|tmrw)$/.test(phrase) || HOLIDAYS.some(([name]) => name.test(phrase))) return true;
  return readWrittenDate(phrase)?.month !== undefined;
}
