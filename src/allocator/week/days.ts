const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

/** 0 for "mon", "Mon." or "Monday", up to 6 for Sunday; −1 for any other label. */
export function weekdayOf(label: string): number {
  const word = label.normalize('NFKC').trim().toLowerCase().replace(/\.$/, '');
  return word.length < 3 ? -1 : WEEKDAYS.findIndex((name) => name.startsWith(word));
}

/** From 0 for Monday, for a weekday's name or an ISO date. Null for any other day. */
export function weekdayIndex(day: string | null): number | null {
  if (day === null) return null;
  const index = /^\d{4}-\d\d-\d\d$/.test(day) ? (new Date(day).getUTCDay() + 6) % 7 : weekdayOf(day);
  return index >= 0 ? index : null;
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Weekday names from Monday to Sunday; other labels, such as ISO dates, as strings. */
export function compareDays(a: string, b: string): number {
  return weekdayOf(a) - weekdayOf(b) || compareText(a, b);
}
