import { readingPart } from '../ambiguity.js';
import { listItems } from '../calendar/date-list.js';
import { type IsoDate, WEEKDAYS, type Weekday } from '../calendar/dates.js';
import { readRange } from '../calendar/parse-date.js';
import { MONTH } from '../calendar/words.js';
import { InputError } from '../input-error.js';
import { countedDays, readNamedDays } from './month-days.js';
import type { Exception, Repeating } from './schedule.js';
import { readSeason } from './seasons.js';
import { isAnyDay } from './turns.js';
import { isWeekday, standardWording } from './wording.js';

const DATED = new RegExp(
  `\\b${MONTH}|\\d[-/.]\\d+[-/.]\\d|\\d/\\d|\\b(today|tomorrow|this|next|christmas|xmas|boxing|new year)`,
);
const FILLERS = /^(|on|the|of|and|every|each|for|in|at|month|ofmonth)$/;

/** Reads what follows "except". A date with no year is left out every year. */
export function readExceptions(phrase: string, today: IsoDate, firstDay: Weekday): Exception[] | undefined {
  const items = listItems(phrase.replace(/\bn?or\b/g, 'and')).map((item) =>
    item.replace(/^((for|in|on|during|from) )+/, ''),
  );
  const dated = items
    .filter((item) => DATED.test(item))
    .map((item) =>
      readingPart(
        () => readDated(item, today, firstDay),
        (reading) => items.with(items.indexOf(item), reading).join(' and '),
      ),
    );
  const words = standardWording(items.filter((item) => !DATED.test(item)).join(' and ')).split(' ');
  const named = readNamedDays(words.filter((word) => !FILLERS.test(word)));
  if (!named || !dated.every((exception) => exception !== undefined)) return undefined;
  if (named.some(({ what, places }) => !isWeekday(what) && (what.includes('week') || places.length === 0)))
    return undefined;
  const weekdays = WEEKDAYS.filter((weekday) =>
    named.some(({ what, places }) => what === weekday && places.length === 0),
  );
  const all = [...weekdays.map((weekday) => ({ kind: 'weekday' as const, weekday })), ...countedDays(named), ...dated];
  return all.length > 0 ? all : undefined;
}

function readDated(item: string, today: IsoDate, firstDay: Weekday): Exception | undefined {
  const [first = '', last = first, ...more] = item.split(/ (?:to|through|until) | ?- ?/);
  const season = more.length === 0 ? readSeason(first, last) : undefined;
  if (season) return { kind: 'season', ...season };
  const range = readRange(item, today, firstDay);
  if (!range) return undefined;
  const isYearly = /^(\d+ ?- ?\d+ [a-z]+|[a-z]+ \d+ ?- ?\d+)$|christmas|xmas|boxing|new year/.test(item);
  return isYearly
    ? { kind: 'season', from: range.start.slice(5), to: range.end.slice(5) }
    : { kind: 'dates', ...range };
}

/** Weekdays come straight off a schedule that names its days: "daily except Sunday" is Monday to Saturday. */
export function withExceptions(schedule: Repeating, exceptions: Exception[]): Repeating {
  const isPeriod = ({ kind }: Exception): boolean => kind === 'season' || kind === 'dates';
  if (isAnyDay(schedule) && !exceptions.every(isPeriod)) {
    throw new InputError('A chore on any day can leave out months or dates, but not days. Name its day instead.');
  }
  const skipped = exceptions.flatMap((exception) => (exception.kind === 'weekday' ? exception.weekday : []));
  if (skipped.length > 0 && (schedule.kind === 'daily' || schedule.kind === 'weeks')) {
    const { every, weekdays } = schedule.kind === 'weeks' ? schedule : { every: 1, weekdays: WEEKDAYS };
    const kept = weekdays.filter((weekday) => !skipped.includes(weekday));
    const others = exceptions.filter(({ kind }) => kind !== 'weekday');
    return withExceptions({ ...schedule, kind: 'weeks', every, weekdays: kept }, others);
  }
  const except = [...exceptions, ...(schedule.except ?? [])];
  return except.length > 0 ? { ...schedule, except } : schedule;
}
