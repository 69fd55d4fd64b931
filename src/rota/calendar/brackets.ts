// What is in brackets after some dates: a reason, or more about the dates.
import { Ambiguity, readingPart } from '../ambiguity.js';
import { quote } from '../text/names.js';
import { type DateRange, datesIn, daysBetween, type IsoDate, weekdayOf } from './dates.js';
import { withoutReason } from './reasons.js';
import { askIfMeant, dateAfter, daysReading } from './resolve-date.js';
import { MONTH, WEEKDAY } from './words.js';

/** Reads dates and nothing else, as if typed on `day`. */
type Read = (phrase: string, day?: IsoDate) => DateRange[] | undefined;

const BRACKETS = /\(([^()]*)\)/g;
const DAY_WITH_NUMBER = new RegExp(`(?<!(?:this|next) )\\b(${WEEKDAY}) \\(((?:the )?\\d\\d?(?:st|nd|rd|th))\\)`, 'g');
const SAYS_WHEN = new RegExp(
  `\\d|\\b(${MONTH}|${WEEKDAY}|to(day|night|m+or+ow)|tm[rw]+|yesterday|(a|one|half|next|following)[- ]day|days|weeks?|weekend|` +
    'fortnight|months?|onwards?|not|except|but|back|until|till?|mornings?|afternoons?|evenings?|pm)\\b|^am\\b',
);
const GOES_ON =
  /^(and|&|\+|plus|also|then|except|but|apart from|back|return(ing)?|from|starting|to|until|till?|through|onwards?|mornings?|afternoons?|evenings?|half|[ap]m)( |$)/;
const WEEKDAYS_ONLY = new RegExp(`^(${WEEKDAY}|on|from|to|and|only|just|this|next|[-,&/ ])+$`);

/** The days in a plain phrase that may have brackets and a reason. */
export function withBrackets(text: string, readDates: Read): DateRange[] | undefined {
  const read: Read = (words, day) => withoutReason(words, (dates) => readDates(dates, day));
  // "Mon (4th) to Fri (8th)"
  const phrase = text.replace(DAY_WITH_NUMBER, '$1 $2');
  const outer = phrase.replace(BRACKETS, ' ').replace(/[()]/g, '').replace(/ +/g, ' ').replace(/ ,/g, ',').trim();
  const notes = [...phrase.matchAll(BRACKETS)]
    .map(([, note = '']) => note.trim())
    .filter((note) => SAYS_WHEN.test(note));
  const [note, another] = notes;
  if (note === undefined) return read(outer);
  // "holiday (4-8 Jan)"
  if (!SAYS_WHEN.test(outer)) return read(`${outer} ${notes.join(' and ')}`.trim());
  const both = another === undefined ? withNote(outer, note, read, readDates) : undefined;
  if (both) return both;
  const ranges = read(outer);
  if (!ranges) return undefined;
  // "4 Jan (Mon) to 8 Jan (Fri)"
  const ends = ranges.flatMap(({ start, end }) => [weekdayOf(start), weekdayOf(end)]);
  const isAnEnd = (day: string): boolean =>
    new RegExp(`^${WEEKDAY}$`).test(day) && ends.some((end) => day.startsWith(end));
  if (notes.every(isAnEnd)) return ranges;
  throw askIfMeant(`I don't know what ${quote(notes.join(', '))} means here.`, ranges);
}

/** The note may hold no reason: "next week (wedding on Friday)" is not just the Friday. */
function withNote(outer: string, note: string, read: Read, readDates: Read): DateRange[] | undefined {
  const more = note.replace(/^not /, 'except ');
  if (GOES_ON.test(more)) return read(`${outer} ${more}`);
  const readOuter = (): DateRange[] | undefined =>
    readingPart(
      () => read(outer),
      (reading) => `${reading} (${note})`,
    );
  const readNote = (): DateRange[] | undefined => {
    try {
      return readDates(note);
    } catch (error) {
      if (error instanceof Ambiguity) return undefined;
      throw error;
    }
  };
  const length = note.replace(/^for /, '');
  if (dateAfter(length, '2000-01-01')) {
    const [range, another] = readOuter() ?? [];
    if (!range || another) return undefined;
    if (range.start === range.end) return read(`${range.start} for ${length}`);
    return isAsLong(range, length) ? [range] : undefined;
  }
  // Weekdays mean those of the dates beside them: "Thursday (7 Jan)", "next week (Mon-Wed)".
  const areNoteWeekdays = WEEKDAYS_ONLY.test(note);
  const areOuterWeekdays = WEEKDAYS_ONLY.test(outer.slice(outer.search(SAYS_WHEN)));
  const among = (weekdays: string, dates: DateRange[] | undefined): DateRange[] | undefined =>
    dates && read(weekdays.replace(/\b(this|next) /g, ''), dates[0]?.start);
  if (areOuterWeekdays && !areNoteWeekdays) {
    const dates = readNote();
    const agreed = agreeing(among(outer, dates), dates, isWeek(note));
    if (agreed) return agreed;
  }
  const dates = readOuter();
  if (areNoteWeekdays) return agreeing(among(note, dates), dates, isWeek(outer));
  const noted = readNote();
  if (!dates || !noted) return undefined;
  const agreed = agreeing(noted, dates, isWeek(outer)) ?? agreeing(dates, noted, isWeek(note));
  if (agreed) return agreed;
  throw new Ambiguity(`${quote(outer)} and ${quote(note)} are not the same days.`, [dates, noted].map(daysReading));
}

function isWeek(text: string): boolean {
  return /\b(week(end)?|w\/?[cb])\b/.test(text);
}

/** `days`, if `others` are the same days or a week that holds them. */
function agreeing(
  days: DateRange[] | undefined,
  others: DateRange[] | undefined,
  areAWeek: boolean,
): DateRange[] | undefined {
  if (!days || !others) return undefined;
  const fits = ({ start, end }: DateRange): boolean =>
    others.some((other) =>
      areAWeek ? other.start <= start && end <= other.end : other.start === start && other.end === end,
    );
  return days.every(fits) && (areAWeek || days.length === others.length) ? days : undefined;
}

/** People count working days as often as all days, and call Monday to Friday a week. */
function isAsLong(range: DateRange, length: string): boolean {
  const said = daysBetween(range.start, dateAfter(length, range.start) ?? range.start);
  const days = datesIn(range);
  if (!/days?$/.test(length)) return Math.abs(days.length - said) <= 2;
  return said === days.length || said === days.filter((day) => !['sat', 'sun'].includes(weekdayOf(day))).length;
}
