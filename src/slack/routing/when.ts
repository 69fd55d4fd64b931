import type { Scope } from '../../actions/scope.js';
import { addDays, addMonths, type IsoDate, weekdayOf } from '../../rota/calendar/dates.js';
import { isOneDate, parseDate } from '../../rota/calendar/parse-date.js';
import { weekdayFrom } from '../../rota/calendar/words.js';
import { nameKey } from '../../rota/text/names.js';
import type { SeatSpec } from '../../rota/week/seat.js';
import { choresOf } from '../../store/chores.js';
import { splitWeek, type WeekWord } from './command-text.js';

const LONGEST_DATE_WORDS = 4;
/** No plan reaches further ahead, so a later date without a year means last year's. */
const PLANNED_AHEAD_DAYS = 14;

export interface When {
  week: WeekWord | undefined;
  /** Passes everything unless a day was named. An any-day place falls on every day. */
  isThen: (place: SeatSpec) => boolean;
  rest: string;
}

/** Takes a week ("next") or a day ("yesterday", "on Friday", "28 Dec") off the end of plain text. */
export function splitWhen(scope: Scope, text: string): When {
  const anyDay = { isThen: () => true };
  // A chore may be called "Casual Friday".
  if (isChoreName(scope, text)) return { ...anyDay, week: undefined, rest: text };
  const { week, rest } = splitWeek(text);
  const words = rest.split(' ');
  for (let count = Math.min(words.length, LONGEST_DATE_WORDS); count > 0; count--) {
    const phrase = nameKey(words.slice(-count).join(' ')).replace(/^on /, '');
    const before = words.slice(0, -count).join(' ');
    const weekday = /^[a-z]{3,}$/.test(phrase) ? weekdayFrom(phrase) : undefined;
    if (weekday) return { week, rest: before, isThen: ({ date }) => date === null || weekdayOf(date) === weekday };
    const day = dayMeant(scope, phrase);
    if (day) return { week: { date: day }, rest: before, isThen: ({ date }) => (date ?? day) === day };
  }
  return { ...anyDay, week, rest };
}

export function isChoreName({ db, rota }: Scope, text: string): boolean {
  const key = nameKey(text);
  return key !== '' && choresOf(db, rota.id).some(({ name }) => nameKey(name) === key);
}

function dayMeant({ today, rota }: Scope, phrase: string): IsoDate | undefined {
  if (phrase === 'yesterday') return addDays(today, -1);
  if (!isOneDate(phrase)) return undefined;
  const date = parseDate(phrase, today, rota.settings.firstDay);
  return date > addDays(today, PLANNED_AHEAD_DAYS) && !/\d{4}/.test(phrase) ? addMonths(date, -12) : date;
}
