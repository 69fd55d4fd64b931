import { datesIn, WEEKDAYS, type Weekday, weekdayOf, weekHolding } from '../../../rota/calendar/dates.js';
import { weekdayFrom } from '../../../rota/calendar/words.js';
import type { PersonRow } from '../../../rota/imported-list.js';
import { InputError } from '../../../rota/input-error.js';
import { groupBy } from '../../../rota/lists.js';
import { nameKey, quote, tidy } from '../../../rota/text/names.js';
import { isBlank, namesIn, textOf, tickIn } from '../cells.js';
import type { ListReading } from '../reading.js';
import type { BodyRow } from '../table/body.js';

const DAY_WORDS = /[^\s,;/&+:()-]+/g;

/** "Mon, Wed", "Mon-Thu", "weekends" or "none". */
export function weekdaysIn(cell: string): Weekday[] {
  const { days, rest } = splitDays(cell);
  if (rest === '' || /^(none|no|nothing)$/i.test(rest)) return days;
  throw new InputError(`I can't read ${quote(cell)} as weekdays. Write them like “Mon, Wed”.`);
}

/** The weekdays that a text names, and its other words: "Mon-Wed AM". */
function splitDays(text: string): { days: Weekday[]; rest: string } {
  const named = new Set<Weekday>();
  const spelled = text
    .slice(0, 500)
    .replace(/\bweekdays?\b/gi, 'mon-fri')
    .replace(/\bweekends?\b/gi, 'sat-sun')
    .replace(/\b([a-z]{2,9}) ?(?:[-–]| to ) ?([a-z]{2,9})\b/gi, (range, from: string, to: string) => {
      const [first, last] = [weekdayFrom(nameKey(from)), weekdayFrom(nameKey(to))];
      if (!first || !last) return range;
      const week = datesIn(weekHolding('2000-01-01', first)).map(weekdayOf);
      return week.slice(0, week.indexOf(last) + 1).join(' ');
    });
  const rest = spelled.replace(DAY_WORDS, (word) => {
    const day = weekdayFrom(nameKey(word).replace(/\.$/, ''));
    if (day) named.add(day);
    return day ? '' : word;
  });
  return {
    days: WEEKDAYS.filter((day) => named.has(day)),
    rest: tidy(rest).replace(/^([\s,;/&+:()-]|and\b)+|[\s,;/&+:(-]+$/g, ''),
  };
}

/** "Dishes: Mon Tue; Bins: Fri" */
export function daysByChore(cell: string, reading: ListReading): NonNullable<PersonRow['cannotOn']> {
  return namesIn(`${textOf(cell)};`).flatMap((item) => {
    if (/^none$/i.test(item)) return [];
    const [, name, days] = /^(.+)(?::| on) (.+)$/.exec(item.slice(0, 500)) ?? [];
    if (!name || !days) throw new InputError(`Write ${quote(item)} as a chore and its days, like “Dishes: Mon Fri”.`);
    return reading.choreCalled(name).map((chore) => ({ chore, days: weekdaysIn(days) }));
  });
}

/**
 * Columns that list all that someone is available for. The day may be in the header or in the cell, and so may the
 * shift, which is a chore. With days alone, the others are days they are never in. With shifts, they can do no other.
 */
export function availabilityIn({ used }: BodyRow, reading: ListReading): Partial<PersonRow> {
  const columns = used.filter(({ meaning }) => meaning === 'available');
  if (columns.every(({ cell }) => isBlank(cell))) return {};
  const offers = columns.flatMap(({ title, cell }) => {
    const header = splitDays(title);
    const tick = /^(all|any|both)( ?(day|time))?$/i.test(cell) || tickIn(cell);
    if (tick === false || isBlank(cell)) return [];
    if (tick) return header.days.length > 0 ? header : { days: [...WEEKDAYS], rest: '' };
    return namesIn(cell).map((item) => {
      const { days, rest } = splitDays(item);
      return { days: [days, header.days].find(({ length }) => length > 0) ?? [...WEEKDAYS], rest };
    });
  });
  const daysWithout = (own: typeof offers): Weekday[] =>
    WEEKDAYS.filter((day) => !own.some(({ days }) => days.includes(day)));
  const wholeDays = offers.filter(({ rest }) => rest === '');
  if (wholeDays.length === offers.length) {
    // A sheet with columns for Monday to Friday says nothing of the weekend.
    const asked = columns.flatMap(({ title }) => splitDays(title).days);
    return { neverIn: daysWithout(offers).filter((day) => asked.length === 0 || asked.includes(day)) };
  }
  const shifts = offers.flatMap((offer) =>
    offer.rest === '' ? [] : reading.choreCalled(offer.rest).map((chore) => ({ ...offer, chore })),
  );
  const byChore = [...groupBy(shifts, ({ chore }) => nameKey(chore)).values()];
  const cannotOn = byChore.map((own) => ({ chore: own[0].chore, days: daysWithout(own) }));
  if (wholeDays.length > 0) throw new InputError('It has both whole days and shifts. Name the shifts on every day.');
  return {
    happy: cannotOn.map(({ chore }) => chore),
    others: 'cannot',
    cannotOn: cannotOn.filter(({ days }) => days.length > 0),
  };
}
