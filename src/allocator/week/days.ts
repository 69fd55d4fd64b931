const WEEKDAYS = ['monday', 'tuesday', 'wednesday', 'thursday', 'friday', 'saturday', 'sunday'];

/** 0 for "mon", "Mon" or "Monday", up to 6 for Sunday; −1 for any other label. */
export function weekdayOf(label: string): number {
  return label.length < 3 ? -1 : WEEKDAYS.findIndex((name) => name.startsWith(label.toLowerCase()));
}

export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0;
}

/** Weekday names from Monday to Sunday; other labels, such as ISO dates, as strings. */
export function compareDays(a: string, b: string): number {
  return weekdayOf(a) - weekdayOf(b) || compareText(a, b);
}
