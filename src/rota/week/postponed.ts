// What closing days, or opening them again, does to monthly and yearly turns.
import { addDays, type DateRange, type IsoDate, weekHolding } from '../calendar/dates.js';
import type { Chore } from '../chore.js';
import { groupBy } from '../lists.js';
import type { RotaSettings } from '../rota.js';
import type { Absence } from './availability.js';
import { seatsDue, waitsOutClosedDays, workingDays } from './due-seats.js';

/** Further than any plan reaches, with room for a year's closure. */
const MOST_WEEKS = 60;

export interface TurnDay {
  week: DateRange;
  /** Null is any day of the week. */
  date: IsoDate | null;
}

export interface Postponement {
  chore: Chore;
  from: TurnDay;
  to: TurnDay;
}

interface Change {
  /** The days that were closed or opened, none of them past. */
  range: DateRange;
  today: IsoDate;
  settings: RotaSettings;
  before: Absence[];
  after: Absence[];
}

export function postponements(change: Change, chores: Chore[]): Postponement[] {
  const { today, settings, before, after } = change;
  const rare = chores.filter(waitsOutClosedDays).map((chore) => ({ ...chore, people: 1 }));
  const weeks = rare.length > 0 ? weeksTouched(change) : [];
  const turnsWith = (absences: Absence[]): Map<number, TurnDay[]> =>
    groupBy(
      weeks.flatMap((week) =>
        seatsDue({ week, from: today, settings, absences }, rare).map((seat) => ({ ...seat, week })),
      ),
      ({ choreId }) => choreId,
    );
  const [was, is] = [turnsWith(before), turnsWith(after)];
  const without = (turns: TurnDay[] = [], others: TurnDay[] = []): TurnDay[] =>
    turns.filter(({ week, date }) => !others.some((other) => other.week === week && other.date === date));
  return rare.flatMap((chore) => {
    const gained = without(is.get(chore.id), was.get(chore.id));
    return without(was.get(chore.id), is.get(chore.id)).flatMap((from, at) => {
      const to = gained[at];
      return to ? { chore, from, to } : [];
    });
  });
}

/** From the change to the first week after it that has an open day. */
function weeksTouched({ range, settings, before, after }: Change): DateRange[] {
  const weeks = [weekHolding(range.start, settings.firstDay)];
  for (let [week] = weeks; week && weeks.length < MOST_WEEKS; week = weeks.at(-1)) {
    const from = addDays(range.end, 1);
    if (workingDays({ week, from, settings, absences: [...before, ...after] }).length > 0) break;
    weeks.push(weekHolding(addDays(week.end, 1), settings.firstDay));
  }
  return weeks;
}
