// What a schedule's "from" says: which year it is in, and whether it gives the chore its day.
import { Ambiguity } from '../ambiguity.js';
import { addMonths, type DateRange, type IsoDate, partsOf, type Weekday, weekdayOf } from '../calendar/dates.js';
import { formatDateWithYear } from '../calendar/format.js';
import { readDays } from '../calendar/parse-date.js';
import { asReading, oneDay } from '../calendar/resolve-date.js';
import { WEEKDAY } from '../calendar/words.js';
import { readWrittenDate } from '../calendar/written-date.js';

/** "From April" names no day. "1 April to 31 October" names a day of the month, but is not about Thursdays. */
export type StartNames = 'no day' | 'no weekday' | 'its day';

/** Further back, a date is as likely to be next season's: "from 1 April", typed in September. */
const SURELY_PAST_MONTHS = 3;

/** With no year, a start is the nearer such date, since a schedule may count from a turn that is past. */
export function readStart(phrase: string, today: IsoDate, firstDay: Weekday): DateRange | undefined {
  const written = readWrittenDate(phrase);
  if (written?.month === undefined || written.year !== undefined) return readDays(phrase, today, firstDay);
  const coming = readDays(phrase.replace(new RegExp(`^${WEEKDAY}[.,]* `), ''), today, firstDay)?.start;
  if (!coming) return undefined;
  const past = addMonths(coming, -12);
  if (past <= addMonths(today, -6)) return readDays(phrase, today, firstDay);
  if (written.weekday) return written.weekday === weekdayOf(past) ? oneDay(past) : readDays(phrase, today, firstDay);
  if (past >= addMonths(today, -SURELY_PAST_MONTHS)) return oneDay(past);
  throw new Ambiguity(
    'From which year?',
    [past, coming].map((date) => ({ ...asReading(oneDay(date)), label: formatDateWithYear(date) })),
  );
}

/** `days` is what the words of the start read as. */
export function whatStartNames(words: string, days: DateRange, hasEnd: boolean): StartNames {
  if (new RegExp(`^(on )?${WEEKDAY}`).test(words)) return 'its day';
  if (days.start !== days.end || /^(this|the) (week|month)$/.test(words)) return 'no day';
  const isEdge = /^(the )?(start|beginning|mid|end)/.test(words);
  return isEdge || (hasEnd && partsOf(days.start).day === 1) ? 'no weekday' : 'its day';
}
