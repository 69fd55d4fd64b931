import { weekdayName } from '../calendar/format.js';
import { isCountMet } from './from-rhythm.js';
import { SEASONS } from './no-calendar.js';
import type { Rhythm } from './rhythm.js';
import { DAY, isWeekday } from './wording.js';

/** A question, and what the answer may be, in standard wording. */
export interface Doubt {
  question: string;
  wordings: string[];
}

const WHICH = 'That can be read in more than one way.';
const HOW_OFTEN = 'How often is that?';
const SPRINT = 'How long is a sprint?';
const WHICH_WEEKS = 'Are those weeks of the month, or every other week?';
const TWO_WEEKS = '(?:in |on )?week ([1-5]) (?:and )?([1-5])(?: ofmonth| of every month)?';

/** Words that have several meanings, and what to put in their place for each. */
const MEANINGS: [RegExp, string, string[]][] = [
  [/\bbiweekly\b/, '“Biweekly” can mean every 2 weeks or twice a week.', ['every 2 week', '2 times every week']],
  [/\bbimonthly\b/, '“Bimonthly” can mean every 2 months or twice a month.', ['every 2 month', '2 times every month']],
  [/\bbi(annual(ly)?|yearly)\b/, 'That can mean every 6 months or every 2 years.', ['every 6 month', 'every 2 year']],
  [new RegExp(`^every ([2-4])(?:th)? (${DAY})$`), WHICH, ['every $1 week $2', '$1th $2 ofmonth']],
  [/\b(\d+) times or (\d+) times\b/, HOW_OFTEN, ['$1 times', '$2 times']],
  [/\b(\d+) (?:-|to|or) (\d+) (day|week|month|year|times)\b/, HOW_OFTEN, ['$1 $3', '$2 $3']],
  [/\bevery (day|week|month|year) or (\d+)$/, HOW_OFTEN, ['every $1', 'every $2 $1']],
  [
    /^(every )?weekonweekoff$/,
    'How often in a week that is on?',
    ['every 2 week anyday', 'every 2 week mon tue wed thu fri', 'every day every 2 week'],
  ],
  [
    new RegExp(`^(every (?:\\d+ )?week )?(?:every |on )?weekfrom (${DAY})( every (?:\\d+ )?week)?$`),
    'A turn is one day. For a whole week with one person, save it as every day and set “Weeks with one person” to 1. It changes hands on the first day of the rota’s week.',
    ['every day', '$1$2$3'],
  ],
  [new RegExp(`^${TWO_WEEKS} (?:on |every )?(${DAY})$`), WHICH_WEEKS, ['$1th $2th $3 ofmonth', 'every 2 week $3']],
  [
    new RegExp(`^(?:on |every )?(${DAY}) (?:of )?${TWO_WEEKS}$`),
    WHICH_WEEKS,
    ['$2th $3th $1 ofmonth', 'every 2 week $1'],
  ],
  [/^every 2 workday$/, 'On which days?', ['mon wed fri', 'tue thu', 'every 2 day']],
  [/^every (\d+) workday$/, 'Gaps are counted in days, working or not.', ['every $1 day', 'every week']],
  [
    /\b(1 times )?(every|a) (semester|term|trimester)\b/,
    'When do your terms begin?',
    ['every year jan sep', 'every year jan apr sep', 'every 6 month', 'every 4 month'],
  ],
  [/\b(1 times )?(every|a) sprint\b/, SPRINT, ['every week', 'every 2 week', 'every 3 week', 'every 4 week']],
  [/\bevery 2 sprints?\b/, SPRINT, ['every 2 week', 'every 4 week', 'every 6 week']],
  [/\b(1 times )?(every|a) season\b|^seasonal(ly)?$/, HOW_OFTEN, ['every 3 month', 'every 6 month', 'every year']],
  [
    /^(occasional(ly)?|regularly|periodically|sometimes|frequently|often|rarely|every so often|(every )?now and (then|again)|from time to time)$/,
    HOW_OFTEN,
    ['asneeded', 'every week', 'every month'],
  ],
  [/\bendofweek\b/, 'Which day ends your week?', ['fri', 'sun', 'thu']],
  [/\b(start|beginning)ofweek\b/, 'Which day starts your week?', ['mon', 'sun']],
  [/\b(mid ?week|middle of week)\b/, 'On which day?', ['tue', 'wed', 'thu']],
  [/\bearly (ofmonth|every month)/, 'When in the month?', ['1th ofmonth', '1th nthweek ofmonth']],
  [/\blate (ofmonth|every month)/, 'When in the month?', ['last ofmonth', 'last nthweek ofmonth']],
  [/^(\d+)$/, 'Say how often.', ['every $1 day', 'every $1 week', '$1th ofmonth']],
];

const SEASON = new RegExp(`\\b(${Object.keys(SEASONS).join('|')})(?: month|time)?\\b`, 'g');

const SPREAD: Record<string, string[]> = {
  '2 week': ['mon thu', 'tue fri', 'wed sat'],
  '3 week': ['mon wed fri', 'tue thu sat'],
  '4 week': ['mon tue thu fri', 'mon tue wed thu'],
  '5 week': ['mon tue wed thu fri', 'sun mon tue wed thu'],
  '6 week': ['mon tue wed thu fri sat', 'sun mon tue wed thu fri'],
  '2 month': ['1th 15th', '15th last'],
  '3 month': ['1th 11th 21th'],
  '4 month': ['1th 8th 15th 22th'],
};

/** `rhythm` is what the wording reads as, if it does. */
export function doubtAbout(wording: string, rhythm: Rhythm | undefined): Doubt | undefined {
  for (const [pattern, question, meanings] of MEANINGS) {
    if (pattern.test(wording))
      return { question, wordings: meanings.map((meaning) => wording.replace(pattern, meaning)) };
  }
  return rhythm ? whatIsMissing(wording, rhythm) : (whichMonths(wording) ?? eitherOr(wording));
}

function whatIsMissing(wording: string, rhythm: Rhythm): Doubt | undefined {
  const { unit, times, days, months } = rhythm;
  if (unit === undefined && days.every(({ what }) => what === 'day')) {
    return { question: 'Say how often.', wordings: [`every ${months.length > 0 ? 'year' : 'month'} ${wording}`] };
  }
  const spread = days.length === 0 && !isCountMet(rhythm) && SPREAD[`${times} ${unit}`];
  if (spread) return { question: 'On which days?', wordings: spread.map((named) => `${wording} ${named}`) };
  const [first] = days;
  if ((unit !== 'month' && unit !== 'year') || !first || !isWeekday(first.what) || first.places.length > 0)
    return undefined;
  const places = times === 2 ? ['1th 3th', '2th 4th'] : ['1th', '2th', '3th', '4th', 'last'];
  return {
    question: `Which ${weekdayName(first.what)} of the month?`,
    wordings: places.map((place) => wording.replace(new RegExp(`\\b${first.what}\\b`), `${place} $&`)),
  };
}

/** "Every spring" is once, in one of its months. "Weekly in spring" is all through them. */
function whichMonths(wording: string): Doubt | undefined {
  if (!wording.match(SEASON)) return undefined;
  const withMonths = (side: 0 | 1, from: number, count: number): string =>
    wording.replace(SEASON, (_, name: string) =>
      (SEASONS[name]?.[side] ?? '').split(' ').splice(from, count).join(' '),
    );
  if (new RegExp(`every (\\d+ )?(day|week|month)|\\b${DAY}\\b|workday|afterdone|asneeded|ongoing`).test(wording)) {
    return { question: 'Which months is that?', wordings: [withMonths(0, 0, 3), withMonths(1, 0, 3)] };
  }
  const once = [withMonths(0, 0, 1), withMonths(0, 1, 1), withMonths(0, 2, 1), withMonths(1, 1, 1)];
  return { question: 'In which month?', wordings: once.map((months) => `every ${months}`) };
}

function eitherOr(wording: string): Doubt | undefined {
  const days = new RegExp(`\\b(?:either )?(?:${DAY} (?:or )?)*${DAY} or (?:on )?${DAY}\\b`).exec(wording)?.[0];
  if (days) {
    const each = days.split(' ').filter(isWeekday);
    return { question: 'On which day?', wordings: [...each, 'anyday'].map((day) => wording.replace(days, day)) };
  }
  const sides = wording.split(' or ');
  return sides.length === 2 ? { question: WHICH, wordings: sides } : undefined;
}
