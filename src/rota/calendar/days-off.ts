import { Ambiguity, readingPart } from '../ambiguity.js';
import { InputError } from '../input-error.js';
import { withBrackets } from './brackets.js';
import { merged, readDateList } from './date-list.js';
import { addDays, type DateRange, type IsoDate, type Weekday, weekHolding } from './dates.js';
import { formatDate } from './format.js';
import { inOrder, notDates, parseNearestDate, readDays, readRange } from './parse-date.js';
import { askIfMeant, asReading } from './resolve-date.js';
import { CLOCK_TIME } from './time-of-day.js';
import { plainPhrase, readWrittenDate } from './written-date.js';

const MOST_RANGES = 20;

const PART_OF_DAY = new RegExp(
  `(?:\\b(?:from|after|until|till|before|at) )?(?:${CLOCK_TIME})|\\b(?:in the )?(?:morning|afternoon|evening|night|lunch(?:time)?|half(?: a |[- ])day|[ap]m)\\b`,
  'g',
);

/** The days that someone is away, or a rota closed, as people say it. A reason is passed over. */
export function parseDaysOff(text: string, today: IsoDate, firstDay: Weekday = 'mon'): DateRange[] {
  const typed = plainPhrase(text, 'range of dates').replace(/^(i am|i will be) /, '');
  const ranges = withBrackets(typed, (phrase, day = today) => readDaysOff(phrase, day, firstDay));
  if (!ranges) throw notDates(text);
  if (ranges.length > MOST_RANGES) throw new InputError(`Give at most ${MOST_RANGES} separate dates at a time.`);
  return ranges;
}

/** Whether text speaks of days that come round again, or that have no end. No booking can hold those. */
export function unbookable(text: string): 'repeats' | 'endless' | undefined {
  const phrase = plainPhrase(text, 'range of dates');
  if (/further notice|indefinite|for ?ever|for good|permanent|from now on|foreseeable/.test(phrase)) return 'endless';
  const isBounded = /\d/.test(phrase) && /\b(every|each) day\b/.test(phrase);
  const repeats = /\b(every|each|always|weekly|alternate|weekends|(mon|tues|wednes|thurs|fri|satur|sun)days)\b/;
  return repeats.test(phrase) && !isBounded ? 'repeats' : undefined;
}

/** From a plain phrase with no reason in it. */
export function readDaysOff(text: string, today: IsoDate, firstDay: Weekday): DateRange[] | undefined {
  const phrase = withoutSince(text, today, firstDay)
    .replace(/^(all day|every day|just|only) | (all day|only)$/, '')
    .replace(/^(this week (?:and|&) next)$/, '$1 week');
  const [, most, except] = /^(.+?),? (?:except(?: for| on)?|but not|apart from) (.+)$/.exec(phrase) ?? [];
  if (most && except) return readAllBut(most, except, today, firstDay);
  const wholeDays = phrase.replace(PART_OF_DAY, ' ').replace(/ +/g, ' ').trim();
  if (wholeDays !== phrase && !/\d{4}.*\d:\d\d/.test(phrase)) {
    const ranges = readDaysOff(wholeDays.replace(/^(this|the)?$/, 'today'), today, firstDay);
    if (ranges) throw askIfMeant('Only whole days can be booked.', ranges);
    return undefined;
  }
  const [, start, onwards] = /^(?:from|starting|as of) (.+?)(?: on(?:wards?)?)?$|^(.+) onwards?$/.exec(phrase) ?? [];
  const open = readingPart(
    () => readDays(start ?? onwards ?? '', today, firstDay),
    (reading) => `from ${reading}`,
  );
  if (open) throw untilWhen(open.start, firstDay);
  const edge = /^(?:the )?(end|start|beginning|mid)/.exec(phrase)?.[1];
  const edgeDay = edge && readDays(phrase, today, firstDay)?.start;
  if (edgeDay) throw howManyDays(edgeDay, edge === 'end' ? -1 : 1, today);
  const ranges = readReturn(phrase, today, firstDay) ?? readDateList(phrase, today, firstDay);
  return ranges && merged(ranges);
}

/** "Since Friday" began in the past, and what is left to book runs from today. */
function withoutSince(phrase: string, today: IsoDate, firstDay: Weekday): string {
  const [, start, rest = ''] =
    /^since (.+?)([-,; ]+(?:and )?(?:back|return(?:ing)?|until|till?|to|through) .+)?$/.exec(phrase) ?? [];
  if (!start) return phrase;
  // Some say "since" for "from".
  if (readWrittenDate(start)?.month && parseNearestDate(start, today) > today) return `from ${start}${rest}`;
  const days = readDays(start, today, firstDay);
  if (days?.end === today && rest === '') return 'today';
  return days || /^(last (night|week(end)?|month)|this morning)$/.test(start) ? `from today${rest}` : phrase;
}

/** "next week except Tuesday" */
function readAllBut(most: string, except: string, today: IsoDate, firstDay: Weekday): DateRange[] | undefined {
  const ranges = readingPart(
    () => readDateList(most, today, firstDay),
    (reading) => `${reading} except ${except}`,
  );
  const [first] = ranges ?? [];
  if (!ranges || !first) return undefined;
  const gaps = readingPart(
    () => readDateList(except, /^(to|next|this)/.test(except) ? today : first.start, firstDay),
    (reading) => `${most} except ${reading}`,
  );
  const left = gaps?.reduce((kept, gap) => kept.flatMap((range) => without(range, gap)), merged(ranges));
  return left?.length ? left : undefined;
}

function without(range: DateRange, gap: DateRange): DateRange[] {
  if (gap.end < range.start || gap.start > range.end) return [range];
  const sides = [
    { ...range, end: addDays(gap.start, -1) },
    { ...range, start: addDays(gap.end, 1) },
  ];
  return sides.filter(({ start, end }) => start <= end);
}

/** "back on Monday", "from 4 Jan, back 11 Jan" */
function readReturn(phrase: string, today: IsoDate, firstDay: Weekday): DateRange[] | undefined {
  const [, from = 'today', day] =
    /^(?:(.+?)[-,; ]+(?:and )?)?(?:back|return(?:ing)?)(?: in| at work| in the office)??(?: on| from)? (?!in the|at |in on)(.+)$/.exec(
      phrase,
    ) ?? [];
  if (!day) return undefined;
  const away = readingPart(
    () => readRange(from, today, firstDay),
    (reading) => `${reading}, back ${day}`,
  );
  if (!away) return undefined;
  const notBefore = /\d/.test(day) ? away.start : addDays(away.end, 1);
  const back = readingPart(
    () => readDays(day.replace(/^in (?=\D+day$)/, ''), today, firstDay, notBefore)?.start,
    (reading) => `${from}, back ${reading}`,
  );
  return back ? [inOrder({ start: away.start, end: addDays(back, -1) })] : undefined;
}

function untilWhen(start: IsoDate, firstDay: Weekday): Ambiguity {
  const ends = new Set([start, weekHolding(start, firstDay).end, addDays(start, 6), addDays(start, 13)]);
  return new Ambiguity(
    `From ${formatDate(start)} until when?`,
    [...ends].map((end) => asReading({ start, end })),
  );
}

/** "The end of January" is a day when it ends a range, but not by itself. */
function howManyDays(day: IsoDate, direction: 1 | -1, today: IsoDate): Ambiguity {
  const others = [0, 2, 6]
    .map((days) => addDays(day, direction * days))
    .filter((other) => other === day || other >= today);
  const ranges = others.map((other) => (other < day ? { start: other, end: day } : { start: day, end: other }));
  return new Ambiguity('Which days do you mean?', ranges.map(asReading));
}
