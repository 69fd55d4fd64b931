import { monthName } from '../../rota/calendar/format.js';
import { readWrittenDate } from '../../rota/calendar/written-date.js';
import type { Entry } from './rows.js';

const LONGEST_DATE = 40;

/** Spells out a start such as 03/04 where the other starts show, and agree, which of day and month comes first. */
export function withDatesSettled(entries: Entry[]): Entry[] {
  const dates = entries.map(({ fields }) => readWrittenDate((fields.start ?? '').slice(0, LONGEST_DATE).toLowerCase()));
  const orders = new Set(dates.map((date) => date?.order));
  if (orders.has('day first') === orders.has('month first')) return entries;
  return entries.map((entry, at) => {
    const date = dates[at];
    if (date?.order !== 'either' || !date.month || !date.day) return entry;
    const [day, month] = orders.has('day first') ? [date.day, date.month] : [date.month, date.day];
    const start = `${date.weekday ?? ''} ${day} ${monthName(month)} ${date.year ?? ''}`;
    return { ...entry, fields: { ...entry.fields, start } };
  });
}
