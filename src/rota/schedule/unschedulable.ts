// What people plainly mean as a schedule, but no one chore can follow.
import { Ambiguity } from '../ambiguity.js';
import { CLOCK_TIME } from '../calendar/time-of-day.js';
import { WEEKDAY } from '../calendar/words.js';
import { InputError } from '../input-error.js';
import { ONE_TURN_A_DAY } from './from-rhythm.js';
import { readRhythm } from './rhythm.js';
import { DAY } from './wording.js';

/** Unlike a slip, it is never taken for part of a name. */
export class Unschedulable extends InputError {}

export const ALL_HOURS = '(?:24[/x]7|a?round[- ]the[- ]clock)';
const DAY_AND_TIME = `${WEEKDAY},? (?:at )?(?:${CLOCK_TIME})`;

const REFUSALS: [RegExp, string][] = [
  [
    new RegExp(
      `^(on |every )?(the )?(first |1st |last )?${WEEKDAY} (after|before|following|nearest( to)?|closest to) the \\d+(st|nd|rd|th)( of .+)?$`,
    ),
    "I can't read a day that counts from another. Give its place in the month, such as “third Monday”.",
  ],
  [
    new RegExp(`^(from |every )?${DAY_AND_TIME} ?(-|to|until) ?${DAY_AND_TIME}`),
    'A turn is one day. Name the days, such as “Fri-Sun” or “daily”, and set “Weeks with one person” to keep them together.',
  ],
  [/^(hourly|mornings? and (evening|night)s?)$/, ONE_TURN_A_DAY],
];

/** From a plain phrase. */
export function checkSchedulable(phrase: string): void {
  const refusal = REFUSALS.find(([pattern]) => pattern.test(phrase));
  if (refusal) throw new Unschedulable(refusal[1]);
  if (new RegExp(`^(on |every )?${DAY_AND_TIME}(,| and| &) (on )?${DAY_AND_TIME}`).test(phrase)) {
    throw new Unschedulable('A chore has one time for all its days. Give it once, or add one chore for each time.');
  }
  if (!new RegExp(`^${ALL_HOURS}$`).test(phrase)) return;
  const meanings = ['Every day', ...(phrase === '24/7' ? ['Once on 24 July'] : [])];
  throw new Ambiguity(
    'Is that a turn every day? “Weeks with one person” can then keep it with the same person.',
    meanings.map((meaning) => ({ label: meaning, phrase: meaning })),
  );
}

/** In "Tuesday and every other Friday", each day has its own gap. From standard wording. */
export function checkOneRhythm(wording: string): void {
  const parts = wording.split(new RegExp(` (?=every )|(?<=^every ${DAY}) and (?=(?:the )?(?:\\d+th|last) ${DAY})`));
  const rhythms = parts.map(readRhythm);
  if (rhythms.includes(undefined)) return;
  // The "last week" of "Review last week every Monday" is no day.
  const gaps = rhythms.flatMap((rhythm) =>
    rhythm?.unit && rhythm.days.some(({ what }) => what !== 'nthweek') ? `${rhythm.every} ${rhythm.unit}` : [],
  );
  if (new Set(gaps).size > 1 && gaps.some((gap) => gap.endsWith('week'))) {
    throw new Unschedulable('Those days come round at different rates. Add two chores, one for each.');
  }
}
