import { readingPart } from '../ambiguity.js';
import { addDays, type DateRange, type IsoDate, type Weekday, weekHolding } from './dates.js';
import { readRange } from './parse-date.js';
import { DAY_NUMBER, MONTH, monthFrom, WEEKDAY } from './words.js';

const DAYS = `(?:on )?(?:${WEEKDAY} )?(?:the )?${DAY_NUMBER}(?: ?(?:-|to) ?${DAY_NUMBER})?`;
const BARE_DAYS = new RegExp(`^${DAYS}$`);
const MONTH_FIRST = new RegExp(`^(?:on )?(${MONTH})\\.? \\d`);
const MONTH_LAST = new RegExp(`^${DAYS} (?:of )?(${MONTH})`);
const YEAR_LAST = / (\d{4})$/;
const ONE_WEEKDAY = new RegExp(`^(on )?${WEEKDAY}$`);
const WEEKDAYS_ONLY = new RegExp(`^(${WEEKDAY}|on|from|to|and|until|through|[-,&/ ])+$`);

/** "Jan 5, 7 and 12", "Thu, Fri", "4-8 Jan and 1 Feb", or one range. Undefined if any part is not dates. */
export function readDateList(phrase: string, today: IsoDate, firstDay: Weekday): DateRange[] | undefined {
  const days = phrase.replace(/^next week,? |,? (of )?next week$/, '');
  if (days !== phrase && WEEKDAYS_ONLY.test(days) && !/(to|and|until|through|[-&])$/.test(days)) {
    return readDateList(days, weekHolding(addDays(today, 7), firstDay).start, firstDay);
  }
  const items = listItems(phrase);
  const ranges: DateRange[] = [];
  for (const [at, item] of items.entries()) {
    const range = readingPart(
      // "Fri and Mon" means the Monday after.
      () => readRange(item, today, firstDay, ONE_WEEKDAY.test(item) ? ranges.at(-1)?.end : undefined),
      (reading) => items.with(at, reading).join(' and '),
    );
    if (!range) return undefined;
    ranges.push(range);
  }
  return ranges.length > 0 ? ranges : undefined;
}

/** The items of a list, each with the month and year that it shares with its neighbours. */
export function listItems(phrase: string): string[] {
  const items = phrase
    .replace(/\bbetween (.+?) and /, '$1 to ')
    .replace(' and including', '')
    .replace(new RegExp(`\\b(${WEEKDAY})\\.?, (?=\\d|the \\d|${MONTH})`, 'g'), '$1 ')
    .replace(new RegExp(`\\b(${WEEKDAY})[ /](?=${WEEKDAY})`, 'g'), '$1, ')
    .replace(/, (?=\d{4}\b(?![-/.]\d)|(for|to|until|from|starting) )/g, ' ')
    .split(/[,;&+]|\b(?:and|plus|also|then)\b/)
    .map((item) => item.trim())
    .filter((item) => item !== '');
  for (const [at, item] of items.entries()) {
    const month = MONTH_FIRST.exec(items[at - 1] ?? '')?.[1];
    if (month && BARE_DAYS.test(item.replace(YEAR_LAST, ''))) items[at] = `${month} ${item}`;
  }
  for (let at = items.length - 2; at >= 0; at--) items[at] = completed(items[at] as string, items[at + 1] as string);
  return items;
}

function completed(item: string, next: string): string {
  const lent = BARE_DAYS.test(item) ? MONTH_LAST.exec(next)?.[1] : undefined;
  const dated = lent ? `${item} ${lent}` : item;
  const [month, nextMonth] = [dated, next].map((text) =>
    monthFrom((MONTH_LAST.exec(text) ?? MONTH_FIRST.exec(text))?.[1] ?? ''),
  );
  const year = YEAR_LAST.exec(next)?.[1];
  if (!year || !month || !nextMonth || /\d{4}/.test(dated) || / to /.test(next)) return dated;
  return `${dated} ${Number(year) - (month > nextMonth ? 1 : 0)}`;
}

/** In order, with those that touch or overlap made one. */
export function merged(ranges: DateRange[]): DateRange[] {
  const result: DateRange[] = [];
  for (const range of ranges.toSorted((a, b) => a.start.localeCompare(b.start))) {
    const last = result.at(-1);
    if (!last || range.start > addDays(last.end, 1)) result.push({ ...range });
    else if (range.end > last.end) last.end = range.end;
  }
  return result;
}
