import { WEEKDAYS } from '../calendar/dates.js';
import { monthFrom } from '../calendar/words.js';
import { type NamedDays, placeFrom, readNamedDays } from './month-days.js';
import { isWeekday } from './wording.js';

export type Unit = 'day' | 'week' | 'month' | 'year';

/** What the words of a schedule say, before it is checked that they make sense together. */
export interface Rhythm {
  unit?: Unit;
  every: number;
  /** From "twice a week". */
  times?: number;
  days: NamedDays[];
  months: number[];
  flags: Set<Flag>;
}

const FLAGS = [
  'anyday',
  'afterdone',
  'asneeded',
  'ongoing',
  'oddweek',
  'evenweek',
  'ofmonth',
  'ofquarter',
  'ofyear',
] as const;
type Flag = (typeof FLAGS)[number];

const FILLERS = new Set(['', 'every', 'on', 'the', 'of', 'and', 'in', 'during', 'only', 'for', ...FLAGS]);
const PERIOD = /\b(?:(\d+) times )?every (?:(\d+) )?(day|week|month|year)\b/g;

/** Reads standard wording. Undefined if it has a word that belongs in no schedule. */
export function readRhythm(wording: string): Rhythm | undefined {
  const periods = [...wording.matchAll(PERIOD)].map(([, times, every = '1', unit]) => ({
    unit: unit as Unit,
    every: Number(every),
    times: times === undefined ? undefined : Number(times),
  }));
  const all = wording.replace(PERIOD, ' ').split(' ');
  const flags = new Set(FLAGS.filter((flag) => all.includes(flag)));
  const words = all.filter((word) => !FILLERS.has(word));
  const months = [...new Set(words.flatMap((word) => monthFrom(word) ?? []))].sort((a, b) => a - b);
  const days = readNamedDays(words.filter((word) => monthFrom(word) === undefined));
  if (!days || hasADayForEachMonth(words)) return undefined;

  // "Daily every other week" has two periods, and the shorter names the days of the longer.
  const isDaily = ({ unit, every }: { unit: Unit; every: number }): boolean => unit === 'day' && every === 1;
  const longer = periods.filter((period) => !isDaily(period));
  const alternates = flags.has('oddweek') || flags.has('evenweek');
  const [period = periods[0], ...others] = alternates ? [{ unit: 'week', every: 2 } as const] : longer;
  if (others.some(({ unit, every }) => unit !== period?.unit || every !== period.every)) return undefined;
  if (alternates && longer.some(({ unit }) => unit !== 'week')) return undefined;
  if (period && !isDaily(period) && periods.some(isDaily)) {
    if (period.unit !== 'week') return undefined;
    if (days.length === 0) days.push(...WEEKDAYS.map((what) => ({ what, places: [] })));
  }

  // "Weekly if needed" still comes round each week.
  if (period) flags.delete('asneeded');
  const rhythm = { every: 1, days, months, flags, ...period };
  const unit = period?.unit ?? impliedUnit(rhythm, wording);
  return unit || days.length + months.length > 0 ? { ...rhythm, unit } : undefined;
}

function impliedUnit({ days, months, flags }: Rhythm, wording: string): Unit | undefined {
  if (flags.has('asneeded') || flags.has('ongoing')) return 'week';
  const hasPlaces = days.some(({ places }) => places.length > 0);
  if (flags.has('ofquarter') || flags.has('ofyear')) return hasPlaces ? 'year' : undefined;
  if (flags.has('ofmonth')) return days.length > 0 ? 'month' : undefined;
  if (days.length > 0 && !hasPlaces) return 'week';
  const countsSomething = days.some(({ what }) => what !== 'day') && /\d+th|last/.test(wording);
  if (months.length > 0) return wording.includes('every') || months.length > 1 || countsSomething ? 'year' : undefined;
  if (countsSomething) return 'month';
  return days.length === 0 && flags.has('anyday') ? 'week' : undefined;
}

/** "1 March and 15 September" is two dates, and must not be read as four. */
function hasADayForEachMonth(words: string[]): boolean {
  const isMonth = (word: string): boolean => monthFrom(word) !== undefined;
  const between = words.slice(words.findIndex(isMonth) + 1, Math.max(0, words.findLastIndex(isMonth)));
  if (between.every(isMonth)) return false;
  const places = new Set(words.flatMap((word) => placeFrom(word) ?? []));
  return places.size > 1 || new Set(words.filter(isWeekday)).size > 1;
}
