import { isDeepStrictEqual } from 'node:util';
import { Ambiguity, type Reading } from '../ambiguity.js';
import { listItems, readDateList } from '../calendar/date-list.js';
import { addDays, type IsoDate, type Weekday, weekdayOf } from '../calendar/dates.js';
import { formatDate, weekdayName } from '../calendar/format.js';
import { isOneDate } from '../calendar/parse-date.js';
import { weekdayFrom } from '../calendar/words.js';
import { plainPhrase } from '../calendar/written-date.js';
import { InputError } from '../input-error.js';
import { quote, unquote } from '../text/names.js';
import { capitalised } from '../text/words.js';
import { type Clauses, takeClauses } from './clauses.js';
import { describeSchedule } from './describe.js';
import { doubtAbout } from './doubts.js';
import { withExceptions } from './exceptions.js';
import { type Origin, scheduleFrom } from './from-rhythm.js';
import { askForDates } from './no-calendar.js';
import { type Rhythm, readRhythm } from './rhythm.js';
import { MOST_DATES, type Repeating, repeats, type Schedule } from './schedule.js';
import { listedDates, nextDates } from './turns.js';
import { checkOneRhythm, checkSchedulable } from './unschedulable.js';
import { nearestKeyword, standardWording } from './wording.js';

/** Asked of words that give only a time, a season or a start. */
export const NO_RATE = 'How often?';

const ONCE = /^(?:(?:just |only )?once|one[- ]?(?:off|time))[,:]? /;
const BEFORE_DATE = /^((due|by|before|for|on|only) )+| only$/g;
const MOST_READINGS = 5;
const LONGEST_LABEL = 30;
/** One answer can raise another question: "once or twice a week", and then on which days. */
const MOST_QUESTIONS = 3;

/** A schedule as people type it. One that skips days, weeks or months and gives no start counts from today. */
export function parseSchedule(text: string, today: IsoDate, firstDay: Weekday = 'mon'): Schedule {
  const schedule = readSchedule(text, today, firstDay);
  if (schedule) return schedule;
  throw new InputError(`I can't read ${quote(text)} as a schedule. ${advice(plainPhrase(text, 'schedule'))}`);
}

/** Undefined if the text is not a schedule at all. It throws if it is one, but unclear or impossible. */
export function readSchedule(text: string, today: IsoDate, firstDay: Weekday): Schedule | undefined {
  const phrase = unquote(plainPhrase(text, 'schedule'));
  checkSchedulable(phrase);
  const undated = askForDates(phrase, (rest) => isMeantAsSchedule(rest, today, firstDay));
  if (undated) throw undated;
  const taken = takeClauses(phrase, today, firstDay);
  if (!taken) return undefined;
  const { clauses, startNames } = taken;
  const rest = taken.rest.replace(/^[ ,]+|[ ,]+$/g, '');
  const origin = { start: clauses.start, startNames, today, firstDay };
  const listed = readListedDates(rest, clauses, origin);
  if (listed) return listed;

  const wording = standardWording(rest);
  checkOneRhythm(wording);
  const rhythm = readRhythm(wording);
  const saysOnlyWhen = wording === '' && Object.keys(clauses).length > 0;
  const doubt = saysOnlyWhen
    ? { question: NO_RATE, wordings: ['every day', 'mon tue wed thu fri', 'every week anyday'] }
    : doubtAbout(wording, rhythm);
  const likely = doubt && likelySchedules(doubt.wordings, clauses, origin, MOST_QUESTIONS);
  // "Biweekly on Friday" has only one reading that works.
  if (doubt && likely?.length === 1 && doubt.wordings.length > 1) return likely[0];
  if (doubt && likely?.length) throw new Ambiguity(doubt.question, asReadings(likely, clauses));
  if (!rhythm) return undefined;
  const schedule = assemble(rhythm, clauses, origin);
  if (!clauses.start && (rhythm.flags.has('oddweek') || rhythm.flags.has('evenweek'))) throw whichWeek(schedule, today);
  return schedule;
}

/** Even if it is unclear or impossible. */
export function isMeantAsSchedule(text: string, today: IsoDate, firstDay: Weekday): boolean {
  try {
    return readSchedule(text, today, firstDay) !== undefined;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

/** "14 March", "once on Friday", "5 Jan, 19 Jan and 2 Mar" */
function readListedDates(phrase: string, clauses: Clauses, { today, firstDay }: Origin): Schedule | undefined {
  const { time, endTime, start, ...limits } = clauses;
  const times = { ...(time && { time }), ...(endTime && { endTime }) };
  if (Object.keys(limits).length > 0) return undefined;
  if (start) return `${phrase} `.replace(ONCE, '') === '' ? { kind: 'once', date: start, ...times } : undefined;
  const list = phrase.replace(ONCE, '').replace(BEFORE_DATE, '');
  const isDate = (item: string): boolean => isOneDate(item) || (ONCE.test(phrase) && weekdayFrom(item) !== undefined);
  if (!listItems(list).every(isDate)) return undefined;
  const dates = [...new Set(readDateList(list, today, firstDay)?.map((range) => range.start))].sort();
  if (dates.length > MOST_DATES) throw new InputError(`A schedule can list at most ${MOST_DATES} dates.`);
  const [date, second] = dates;
  if (date === undefined) return undefined;
  return second ? { kind: 'dates', dates, ...times } : { kind: 'once', date, ...times };
}

function assemble(rhythm: Rhythm, { start, end, except = [], ...others }: Clauses, origin: Origin): Repeating {
  const endless = withExceptions({ ...scheduleFrom(rhythm, origin), ...others }, except);
  const mayBeEmpty = endless.season || except.length > 0;
  if (mayBeEmpty && nextDates(endless, endless.start ?? origin.today, 1).length === 0) {
    throw new InputError('That leaves no day for the chore. Check its months and exceptions.');
  }
  if (end && endless.start && end < endless.start) throw new InputError('That ends before its first turn.');
  return end ? { ...endless, end } : endless;
}

/** Undefined if any of the wordings is no schedule, since the text was then not one either. */
function likelySchedules(wordings: string[], clauses: Clauses, origin: Origin, depth: number): Repeating[] | undefined {
  const likely: Repeating[] = [];
  for (const wording of wordings) {
    const rhythm = readRhythm(wording);
    const doubt = doubtAbout(wording, rhythm);
    const inner = doubt && depth > 1 ? likelySchedules(doubt.wordings, clauses, origin, depth - 1) : undefined;
    if (!inner && !rhythm) return undefined;
    try {
      likely.push(...(inner?.slice(0, 2) ?? (rhythm ? [assemble(rhythm, clauses, origin)] : [])));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
    }
  }
  return likely;
}

function asReadings(schedules: Repeating[], clauses: Clauses): Reading[] {
  // A start that nobody typed is left out, and comes back by itself.
  const phrases = schedules.map((schedule) => describeSchedule(schedule, { withStart: clauses.start !== undefined }));
  const shown = [...new Set(phrases)].slice(0, MOST_READINGS);
  const labels = shortened(
    shown.map((phrase) =>
      phrase.replace(/ on any day in the week of the 1st( of)?/, '$1').replace('year of', 'year in'),
    ),
  );
  return shown.map((phrase, at) => ({ label: labels[at] as string, phrase }));
}

/** Slack cuts a long button short, so long labels lose the words that they all begin with. */
function shortened(labels: string[]): string[] {
  const [first = [], ...others] = labels.map((label) => label.split(' '));
  const shared = first.findIndex((word, at) => others.some((other) => other[at] !== word));
  const fit = labels.every((label) => label.length <= LONGEST_LABEL);
  if (fit || shared < 2 || others.some((other) => other.length <= shared)) return labels;
  return [first, ...others].map((words) => capitalised(words.slice(shared).join(' ')));
}

/** Weeks are numbered in several ways, and a year of 53 puts two odd ones together. */
function whichWeek(schedule: Repeating, today: IsoDate): Ambiguity {
  const first = schedule.start ?? today;
  const day = schedule.kind === 'weeks' && schedule.weekdays.length === 1 ? weekdayName(weekdayOf(first)) : 'week';
  return new Ambiguity(
    `Which ${day} comes first?`,
    [first, addDays(first, 7)].map((start) => ({
      label: `From ${formatDate(start)}`,
      phrase: describeSchedule({ ...schedule, start }),
    })),
  );
}

function advice(phrase: string): string {
  for (const word of phrase.match(/\p{L}{4,}/gu) ?? []) {
    const near = weekdayFrom(word) ? undefined : nearestKeyword(word);
    if (near && near.toLowerCase() !== word) return `Did you mean ${quote(near)}?`;
  }
  return 'Try “daily”, “Mon and Thu”, “weekly”, “every other Tuesday” or “last Friday of the month”.';
}

/** Whether the text gave the stored schedule when it began, so that reading "fortnightly" again need not move it. */
export function sameRhythm(stored: Schedule, text: string): boolean {
  const began = repeats(stored) ? (stored.start ?? stored.end) : listedDates(stored)[0];
  // With no dates, the day makes no difference.
  const today = began ?? '2000-01-01';
  try {
    return isDeepStrictEqual(parseSchedule(text, today, weekdayOf(today)), stored);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
