import { Ambiguity, readingPart } from '../ambiguity.js';
import { InputError } from '../input-error.js';
import { quote } from '../text/names.js';
import { merged, readDateList } from './date-list.js';
import { addDays, type DateRange, type IsoDate, type Weekday, weekHolding } from './dates.js';
import { formatDate, formatRange, formatRangeWithYears } from './format.js';
import { inOrder, notDates, readDays, readRange } from './parse-date.js';
import { asReading } from './resolve-date.js';
import { CLOCK_TIME } from './time-of-day.js';
import { MONTH, WEEKDAY } from './words.js';
import { plainPhrase } from './written-date.js';

const MOST_RANGES = 20;

/** Words that say something about when. Any others at either end of a phrase may be a reason. */
const DATE_WORD = new RegExp(
  `\\d|\\b(${MONTH}|${WEEKDAY}|to(day|night|m+or+ow)|tm[rw]+|yesterday|now|next|this|last|first|second|third|fourth|rest|all|end|mid|` +
    'days?|weeks?|weekend|fortnight|months?|year|w/?[cbe]|from|between|until|till?|through|back|returning|' +
    'not|except|but|or|before|after|maybe|half|mornings?|afternoons?|evenings?)\\b',
);
const REASON =
  /\b(sick|ill|unwell|off|out|away|ooo|pto|wfh|leave|holidays?|hols|vacation|conference|training|course|travel\w*|trip|visit\w*|dentist|doctors?|hospital|appointment|wedding|funeral|exams?|jury|remote\w*|home|office|closed|christmas|xmas|easter|break|shutdown|offsite|i'm|i'll|please|thanks)\b|^(\W|(on|at|in|for|because|due to) )|[-:)]$/;
const PART_OF_DAY = new RegExp(
  `(?:\\b(?:from|after|until|till|before|at) )?(?:${CLOCK_TIME})|\\b(?:in the )?(?:morning|afternoon|evening|night|lunch(?:time)?|half(?: a |[- ])day|[ap]m)\\b`,
  'g',
);

/** The days that someone is away, or a rota closed, as people say it. A reason is passed over. */
export function parseDaysOff(text: string, today: IsoDate, firstDay: Weekday = 'mon'): DateRange[] {
  const typed = plainPhrase(text, 'range of dates').replace(/^(i am|i will be) /, '');
  const read = (phrase: string): DateRange[] | undefined => readDaysOff(phrase, today, firstDay);
  const ranges = read(typed) ?? withoutReason(typed, read);
  if (!ranges) throw notDates(text);
  if (ranges.length > MOST_RANGES) throw new InputError(`Give at most ${MOST_RANGES} separate dates at a time.`);
  return ranges;
}

/** Words that `parseDaysOff` reads back as the same days. */
export function describeDaysOff(ranges: DateRange[]): string {
  return ranges.map(formatRangeWithYears).join(' and ');
}

/** Whether text speaks of days that come round again, or that have no end. No booking can hold those. */
export function unbookable(text: string): 'repeats' | 'endless' | undefined {
  const phrase = plainPhrase(text, 'range of dates');
  if (/further notice|indefinite|for ?ever|for good|permanent|from now on|foreseeable/.test(phrase)) return 'endless';
  const isBounded = /\d/.test(phrase) && /\b(every|each) day\b/.test(phrase);
  const repeats = /\b(every|each|always|weekly|alternate|weekends|(mon|tues|wednes|thurs|fri|satur|sun)days)\b/;
  return repeats.test(phrase) && !isBounded ? 'repeats' : undefined;
}

function withoutReason(phrase: string, read: (phrase: string) => DateRange[] | undefined): DateRange[] | undefined {
  // What is in brackets is a reason whatever its words, unless it changes the dates.
  const bare = phrase.replace(/ ?\((?![^()]*\b(not|except|but|back|until)\b)[^()]*\)/g, '').trim();
  const words = bare.replace(/[()]/g, '').split(' ');
  const first = words.findIndex((word) => DATE_WORD.test(word));
  const last = words.findLastIndex((word) => DATE_WORD.test(word));
  if (first < 0) return undefined;
  // One word more may belong to the dates: "a week", "for 3 days".
  for (const start of [first - 2, first - 1, first].filter((at) => at >= 0)) {
    const dates = words.slice(start, last + 1).join(' ');
    const ranges = read(dates.replace(/[-,:;]$/, ''));
    if (!ranges) continue;
    const after = (/[-,:;]$/.exec(dates)?.[0] ?? '') + words.slice(last + 1).join(' ');
    // Anything else could be a slip, or the name of whoever is away.
    const unknown = [words.slice(0, start).join(' '), after].find((rest) => rest !== '' && !REASON.test(rest));
    if (unknown === undefined) return ranges;
    throw askIfMeant(`I don't know what ${quote(unknown)} means here.`, ranges);
  }
  return undefined;
}

/** From a plain phrase with no reason in it. */
export function readDaysOff(text: string, today: IsoDate, firstDay: Weekday): DateRange[] | undefined {
  const phrase = text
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

function askIfMeant(doubt: string, ranges: DateRange[]): Ambiguity {
  const label = ranges.map(formatRange).join(', ');
  return new Ambiguity(`${doubt} Do you mean all of ${label}?`, [{ label, phrase: describeDaysOff(ranges) }]);
}
