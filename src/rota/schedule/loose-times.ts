// Words at the end of a name that say when, but too loosely to be a schedule.
import type { Reading } from '../ambiguity.js';
import { addDays, type IsoDate, type Weekday, weekHolding } from '../calendar/dates.js';
import { formatDate, formatDateWithYear, monthName } from '../calendar/format.js';
import { listWords } from '../text/words.js';

const QUARTERS = /^(?:in )?q[1-4](?:(?:,? and |, ?| & |\/)q[1-4])+$|^in q[1-4]$/;
const WEEK = /^(this|next) week$/;
const PAYDAY = /^on pay ?days?$/;

/** What the words may mean, each as a schedule. Empty if they are no such words. */
export function looseTimeReadings(key: string, today: IsoDate, firstDay: Weekday): Reading[] {
  if (WEEK.test(key)) {
    const { start, end } = weekHolding(addDays(today, key.startsWith('next') ? 7 : 0), firstDay);
    const days = new Set([start < today ? today : start, end]);
    return [...days].map((day) => ({
      label: `Once, on ${formatDate(day)}`,
      phrase: `once on ${formatDateWithYear(day)}`,
    }));
  }
  const phrases = PAYDAY.test(key)
    ? ['last working day of the month', 'monthly on the 25th', 'every other Friday']
    : [];
  if (QUARTERS.test(key)) {
    const quarters = [...new Set(key.match(/\d/g))].map(Number);
    phrases.push(
      ...[2, 0].map((back) => `every ${listWords(quarters.map((quarter) => monthName(3 * quarter - back)))}`),
    );
  }
  return phrases.map((phrase) => ({ label: phrase, phrase }));
}
