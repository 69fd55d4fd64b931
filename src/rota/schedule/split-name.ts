import type { IsoDate, Weekday } from '../calendar/dates.js';
import { weekdayFrom } from '../calendar/words.js';
import { InputError } from '../input-error.js';
import { nameKey, quote, tidy, unquote } from '../text/names.js';
import { isOneDate, parseSchedule, readSchedule } from './parse.js';
import type { Schedule } from './schedule.js';
import { nearestKeyword } from './wording.js';

/** No schedule has more words or characters, so the search for one stops there. */
const LONGEST = { words: 40, characters: 250 };

const HOW_OFTEN = /^(daily|nightly|(bi-?|half-|\d+-)?(week|fortnight|month|quarter|year|annual)ly)\b/;
const OPENER = /^(every(day)?|each|once|twice|alternat(e|ing)|\w+ times|\d+ ?x|week(day|end)s?)\b/;
const ORDINAL = /^(the )?(first|second|third|fourth|last|\d+(st|nd|rd|th)),? \S/;
/** A name that ends so has been cut from the middle of a schedule. */
const LOOSE_END = /^(or|and|&|to|until|till|from|starting|except|not|but|before|after|every|each|other|of)$/;

/** Splits "Dishes every weekday". A name in quotes is kept whole, whatever it says. */
export function splitNameAndSchedule(
  text: string,
  today: IsoDate,
  firstDay: Weekday = 'mon',
): { name: string; schedule: Schedule | null; scheduleText: string } {
  const typed = tidy(text);
  const [, quoted, rest] = /^(["“”].+?["“”]|['‘].+?['’])[,:]?(?: (?:[-–—] )?(.+))?$/.exec(typed) ?? [];
  if (quoted) {
    const schedule = rest ? readSchedule(rest, today, firstDay) : null;
    if (schedule !== undefined) return { name: unquote(quoted), schedule, scheduleText: rest ?? '' };
  }
  const words = typed.split(' ');
  for (let at = Math.max(1, words.length - LONGEST.words); at < words.length; at++) {
    const ending = words.slice(at).join(' ');
    const key = nameKey(ending).replace(/^\((.*)\)$/, '$1');
    if (key.length > LONGEST.characters || !opensSchedule(key)) continue;
    // Once it is plainly a schedule, a slip in it is reported and not made part of the name.
    const schedule = (isPlainlySchedule(key) ? parseSchedule : readSchedule)(key, today, firstDay);
    if (!schedule) continue;
    if (LOOSE_END.test(nameKey(words[at - 1] as string))) {
      throw new InputError(
        `I can't read the schedule in ${quote(typed)}. If it is all one name, put it in quotation marks.`,
      );
    }
    const name = words.slice(0, at).join(' ');
    return { name: name.replace(/ ?[-–—,:;]$/, ''), schedule, scheduleText: key };
  }
  return { name: typed, schedule: null, scheduleText: '' };
}

function opensSchedule(key: string): boolean {
  const day = key.replace(/^on /, '');
  return (
    HOW_OFTEN.test(key) ||
    OPENER.test(key) ||
    /^on week/.test(key) ||
    ORDINAL.test(day) ||
    (isOneDate(day) && !/^\d+[./]\d+$/.test(key)) ||
    startsWithWeekday(day)
  );
}

function startsWithWeekday(key: string): boolean {
  return weekdayFrom(/^[a-z]{3,}/.exec(key)?.[0] ?? '') !== undefined;
}

function isPlainlySchedule(key: string): boolean {
  if (HOW_OFTEN.test(key)) return /^\S+ (on|at|from|until|except) /.test(key);
  const word = /^(?:every|each) (?:other )?([\p{L}\d]+)/u.exec(key)?.[1] ?? '';
  const isNearKeyword = word.length > 4 && nearestKeyword(word) !== undefined;
  return isNearKeyword || startsWithWeekday(word) || /^(\d+(st|nd|rd|th)?|day|week|year)$/.test(word);
}
