import { Ambiguity } from '../ambiguity.js';
import {
  addDays,
  comingWeekday,
  type DateRange,
  dateOf,
  type IsoDate,
  partsOf,
  type Weekday,
  weekHolding,
} from './dates.js';
import { asReading, oneDay } from './resolve-date.js';
import { countFrom, monthFrom, ORDINALS } from './words.js';

/** "next week", "August", "the weekend", "first week of Feb", "end of January", from a plain phrase. */
export function namedPeriod(phrase: string, today: IsoDate, firstDay: Weekday): DateRange | undefined {
  const name = phrase.replace(/^(for|in|over|during) /, '').replace(/^the /, '');
  const [, edge, edgeOf] = /^(start|beginning|middle|mid|end)(?: of |[- ])(.+)$/.exec(name) ?? [];
  if (edge && edgeOf) {
    const period = wholePeriod(edgeOf, today, firstDay);
    if (!period) return undefined;
    if (edge === 'end') return oneDay(period.end);
    if (!edge.startsWith('mid')) return oneDay(period.start);
    return monthCalled(edgeOf, today) && oneDay(`${period.end.slice(0, 8)}15`);
  }
  const [, place, count = '1', monthName] = /^(\S+) (?:(two|three|2|3) weeks|week) (?:of|in) (.+)$/.exec(name) ?? [];
  const month = monthName ? monthCalled(monthName, today) : undefined;
  if (place && month) return weeksOfMonth(place, countFrom(count) ?? 1, month, firstDay);
  return wholePeriod(name.replace(/^(all|whole|rest|remainder)( of)? /, ''), today, firstDay);
}

/** One that has begun runs from today, unless it is a month called by its name. */
function wholePeriod(phrase: string, today: IsoDate, firstDay: Weekday): DateRange | undefined {
  const name = phrase.replace(/^(the|this) /, '');
  const weekend = (weeksAhead: number): DateRange => {
    const end = addDays(comingWeekday(today, 'sun'), 7 * weeksAhead);
    return { start: addDays(end, -1), end };
  };
  if (name === 'day' || name === 'today') return oneDay(today);
  if (name === 'week') return { start: today, end: weekHolding(today, firstDay).end };
  if (name === 'next week') return weekHolding(addDays(today, 7), firstDay);
  if (name === 'week after next') return weekHolding(addDays(today, 14), firstDay);
  if (name === 'year') return { start: today, end: dateOf(partsOf(today).year, 12, 31) };
  if (name === 'weekend') return weekend(0);
  if (name === 'next weekend') {
    if (weekend(0).start <= today) return weekend(1);
    throw new Ambiguity('Which weekend?', [weekend(0), weekend(1)].map(asReading));
  }
  const month = monthCalled(name, today);
  return month && name === 'month' ? { ...month, start: today } : month;
}

function monthCalled(phrase: string, today: IsoDate): DateRange | undefined {
  const now = partsOf(today);
  const whole = (year: number, month: number): DateRange => ({
    start: dateOf(year, month, 1),
    end: dateOf(year, month + 1, 0),
  });
  const name = phrase.replace(/^(the|this) /, '');
  if (name === 'month' || name === 'next month') return whole(now.year, now.month + (name === 'month' ? 0 : 1));
  const [, word = '', year] = /^([a-z]+)(?:,? (20\d\d))?$/.exec(name) ?? [];
  const month = monthFrom(word);
  if (month === undefined) return undefined;
  return whole(year ? Number(year) : now.year + (month < now.month ? 1 : 0), month);
}

/** Some count seven days from the 1st, and others the calendar's weeks that lie mostly in the month. */
function weeksOfMonth(place: string, count: number, month: DateRange, firstDay: Weekday): DateRange | undefined {
  const nth = /^\d(st|nd|rd|th)$/.test(place) ? Number.parseInt(place, 10) : ORDINALS.indexOf(place) + 1;
  if (place !== 'last' && (nth < 1 || nth > 4)) return undefined;
  const from = (start: IsoDate): DateRange => ({ start, end: addDays(start, 7 * count - 1) });
  const start = place === 'last' ? addDays(month.end, 1 - 7 * count) : addDays(month.start, 7 * (nth - 1));
  const [counted, calendar] = [from(start), from(weekHolding(addDays(start, 3), firstDay).start)];
  if (calendar.start === start) return counted;
  throw new Ambiguity('Which days do you mean?', [calendar, counted].map(asReading));
}
