import { readingPart } from '../ambiguity.js';
import { addDays, addMonths, type DateRange, type IsoDate, type Weekday } from '../calendar/dates.js';
import { inOrder, readDays, readRange } from '../calendar/parse-date.js';
import { dateAfter, oneDay } from '../calendar/resolve-date.js';
import { CLOCK_TIME, type TimeOfDay, takeTime } from '../calendar/time-of-day.js';
import { DAY_NUMBER, MONTH, WEEKDAY } from '../calendar/words.js';
import { InputError } from '../input-error.js';
import { readExceptions } from './exceptions.js';
import { ONE_TURN_A_DAY } from './from-rhythm.js';
import type { Exception, Season } from './schedule.js';
import { readSeason } from './seasons.js';
import { readStart, type StartNames, whatStartNames } from './start.js';
import { isWeekday, standardWording } from './wording.js';

/** What a schedule says besides how often. */
export interface Clauses extends TimeOfDay {
  start?: IsoDate;
  end?: IsoDate;
  season?: Season;
  except?: Exception[];
}

const LONGEST_DATE_WORDS = 6;
const TO = '(?: ?- ?| (?:to|through|thru|until|till?) )';
const YEARLESS = `(?:(?:the )?${DAY_NUMBER} (?:of )?${MONTH}|${MONTH} ${DAY_NUMBER})`;
const DATE = `(?:(?:${WEEKDAY} )?${YEARLESS}(?:,? \\d{4})?|\\d{4}-\\d\\d-\\d\\d|\\d\\d?/\\d\\d?(?:/\\d+)?)`;
const PART_OF_YEAR = `(?:${YEARLESS}|(?:(?:the )?(?:mid|end|start|beginning)(?: of |[- ]))?${MONTH})`;

const WEEKDAY_SPAN = new RegExp(
  `\\b(?:from )?(${WEEKDAY}) (?:to|through|thru|until|till?) (${WEEKDAY})(?! \\d| ${MONTH})`,
  'g',
);
const BETWEEN = new RegExp(`\\bbetween (${DATE}|${PART_OF_YEAR}) and `);
const SEASON = new RegExp(
  `\\b(?:(?:from|in|during) )?(${PART_OF_YEAR})${TO}(${PART_OF_YEAR})(?!,? \\d{4})( (?:each|every) year\\b)?`,
);
const DATE_SPAN = new RegExp(
  `\\b(?:from )?(${DATE}${TO}${DATE}|${DAY_NUMBER} ?- ?${YEARLESS}|${MONTH} ${DAY_NUMBER}-${DAY_NUMBER})`,
);
const EXCEPT =
  /(?:^|[ ,(]+)(?:(?:but )?(?:except(?:ing)?|not|never)|excluding|excl\.?|apart from|other than|skip(?:ping)?|but(?! one)) (.+?)\)?((?:[ ,]+(?:starting|beginning|from)|, until|, every|, on) .+)?$/;
const START =
  /\b(?:from|as of|effective|first due|next due|(?:start(?:ing|s)?|begin(?:ning|s)|commencing)(?: from| in)?):? /g;
const END = /\b(?:up (?:to|until)|until|till?|through|thru|to(?! (?:the )?last)|end(?:ing|s)(?: in)?):? /g;
const LENGTH = /\bfor (?:the next )?((?:\d+|[a-z]+) (?:day|week|fortnight|month|year)s?)\b/;
/** A spreadsheet writes a time after every date. */
const STAMP =
  /(\d{4}[-/]\d\d?[-/]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})[t ]\d\d?:\d\d(:\d\d(\.\d+)?)? ?([ap]m|z|[+-]\d\d:\d\d)?/g;

/** Takes the time, exceptions, season, start and end out of a plain phrase. Undefined if they make no sense as such. */
export function takeClauses(
  text: string,
  today: IsoDate,
  firstDay: Weekday,
): { clauses: Clauses; rest: string; startNames?: StartNames } | undefined {
  const phrase = text
    .replace(STAMP, '$1')
    .replace(/\buntil further notice\b|\bfrom now on\b/, '')
    .replace(WEEKDAY_SPAN, '$1-$2')
    .replace(BETWEEN, '$1 to ');
  const { rest: untimed, ...time } = takeTime(phrase);
  if (new RegExp(`(and|&|,) +(at )?(${CLOCK_TIME})`).test(untimed)) throw new InputError(ONE_TURN_A_DAY);
  const clauses: Clauses = time;
  let rest = untimed.replace(/ +/g, ' ').trim();
  const cut = (words: string): void => {
    rest = rest.replace(words, ' ').replace(/ +/g, ' ');
  };
  const reading = <T>(words: string, read: () => T): T => readingPart(read, (meant) => phrase.replace(words, meant));

  const [exceptClause, excepted, after = ''] = EXCEPT.exec(rest) ?? [];
  if (exceptClause && excepted) {
    const clause = exceptClause.slice(0, exceptClause.length - after.length);
    clauses.except = reading(excepted, () => readExceptions(withWeekday(excepted, rest), today, firstDay));
    if (!clauses.except) return undefined;
    cut(clause);
  }

  // Months come round every year, but "4 Jan to 30 May" does so only if it says so.
  const [seasonClause, first = '', last = '', everyYear] = SEASON.exec(rest) ?? [];
  if (seasonClause && (everyYear || !/\d/.test(first + last))) {
    clauses.season = readSeason(first, last);
    cut(seasonClause);
  }

  const [spanClause, span = ''] = DATE_SPAN.exec(rest) ?? [];
  const range = span ? reading(span, () => readRange(span, today, firstDay)) : undefined;
  if (spanClause && range) {
    cut(spanClause);
    return { clauses: { ...clauses, ...range }, rest, startNames: whatStartNames(span, oneDay(range.start), true) };
  }

  const takeDays = (
    marker: RegExp,
    read: (date: string) => DateRange | undefined,
  ): (DateRange & { date: string }) | undefined => {
    for (const [words, date] of datesAfter(marker, rest)) {
      const days = reading(date, () => read(date));
      if (!days) continue;
      cut(words);
      return { ...days, date };
    }
    return undefined;
  };
  // What happens once, or for a while, would be over if it began in the past.
  const readFrom =
    LENGTH.test(rest) || /^(once|one[- ]?(off|time)),? (from|starting) /.test(rest) ? readDays : readStart;
  const from = takeDays(START, (date) => readFrom(date, today, firstDay));
  const [lengthClause = '', length = ''] = LENGTH.exec(rest) ?? [];
  const over = dateAfter(length, from?.start ?? today);
  if (over) cut(lengthClause);
  const notBefore = from && from.start > today ? from.start : today;
  const until = over ? undefined : takeDays(END, (date) => readDays(date, today, firstDay, notBefore));
  const end = over ? addDays(over, -1) : until?.end;
  // "From 1 Nov until the end of November" is one month, not thirteen.
  const isYearEarly =
    from && until && !/\d{4}|\/.*\//.test(from.date + until.date) && addMonths(from.start, 12) <= until.end;
  const start = isYearEarly && from.start < today ? addMonths(from.start, 12) : from?.start;
  if (start && end) inOrder({ start, end });
  const startNames = from && whatStartNames(from.date, from, until !== undefined);
  return { clauses: { ...clauses, ...(start && { start }), ...(end && { end }) }, rest, startNames };
}

/** Each run of words after a marker that might be a date, longest first: with the marker, and without. */
function datesAfter(marker: RegExp, phrase: string): [string, string][] {
  return [...phrase.matchAll(marker)].flatMap(({ index, 0: opening }) => {
    const words = phrase.slice(index + opening.length).split(' ', LONGEST_DATE_WORDS);
    return words.map((_, dropped): [string, string] => {
      const date = words
        .slice(0, words.length - dropped)
        .join(' ')
        .replace(/[,;:)]+$/, '');
      return [opening + date, date];
    });
  });
}

/** In "Fridays except the last one", the last is a Friday. */
function withWeekday(excepted: string, phrase: string): string {
  const [weekday, another] = standardWording(phrase.replace(excepted, '')).split(' ').filter(isWeekday);
  const place =
    /\b(first|second|third|fourth|fifth|last)(?: one)?(?=$| of | in | each | every )|\b(\d\w\w) one\b|\b([1-5](?:st|nd|rd|th))$/;
  return weekday && !another ? excepted.replace(place, `$1$2$3 ${weekday}`) : excepted.replace(/\bone\b/, '?');
}
