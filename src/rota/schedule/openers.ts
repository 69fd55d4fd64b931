import { isOneDate } from '../calendar/parse-date.js';
import { CLOCK_TIME, OVER_NOON } from '../calendar/time-of-day.js';
import { DAY_NUMBER, MONTH, WEEKDAY } from '../calendar/words.js';
import { BY_TERMS_OR_HOLIDAYS } from './no-calendar.js';
import { ALL_HOURS } from './unschedulable.js';
import { isWeekday, nearestKeyword, standardWording } from './wording.js';

// Where, in a name followed by a schedule, the schedule can begin. Everything here takes a name's key.

function anyOf(...patterns: string[]): string {
  return `(?:${patterns.join('|')})`;
}

const OFTEN = anyOf(
  '(?:daily|nightly|annually|wkly|mthly)\\b',
  '(?:bi-?|semi[- ]?|half[- ]|\\d+-)?(?:week|fortnight|month|quarter|year|annual|term)ly\\b',
);
const COUNT = '(?:\\d+|an?|one|two|three|four|five|six|seven|eight|nine|ten|(?:a )?(?:few|couple(?: of)?)|several)';
const PLACE = '(?:first|second|third|fourth|fifth|last|final|penultimate|next.to.last|\\d+(?:st|nd|rd|th))';
const FULL_DAY = '(?:mon|tues|wednes|thurs|fri|satur|sun)day';
const PER_PERIOD = anyOf(' times?\\b', ' ?x\\b', '/(?:day|w|month|year)', ' (?:days? )?(?:a|per) (?:week|month|year)');

const ON_AND_OFF = `(?:${COUNT} )?(?:day|week)s?[- ]on\\W+(?:and |then )?(?:${COUNT} )?(?:(?:day|week)s?[- ])?off`;

export const ADVERB = new RegExp(`^${OFTEN}$`);

/** Words that begin a schedule wherever they stand. */
export const STRONG_OPENER = new RegExp(
  `^${anyOf(
    OFTEN,
    '(?:every(?:day)?|each|once|twice|thrice|alternat(?:e|ing))\\b',
    `${COUNT}(?:(?:-| to | or )${COUNT})?${PER_PERIOD}`, // 2-3 times, 3x, 1/week
    `(?:on )?(?:${FULL_DAY}|weekday)s\\b`,
    '(?:as|when|if) (?:needed|required|necessary)',
    `${ON_AND_OFF}\\b`,
    `(?:1|one|a) ${WEEKDAY} (?:a|per|each|every) month`,
  )}`,
);

/** Words that may stand before any schedule, and belong to it. */
const HEDGE = new RegExp(
  `^(?:~ ?|${anyOf(
    'at least|at most|at (?:a )?minimum|more or less|roughly|approx(?:imately|\\.)?',
    // Only an amount is rough: "Show visitors around weekdays".
    `(?:about|around)(?= (?:once|twice|(?:every |the )?(?:\\d|${COUNT}\\b)|the (?:end|start|middle)|noon|mid))`,
    'about(?= (?:every |each )?(?:other )?(?:week|fortnight|month|quarter|year)(?:ly)?\\b)',
    'ideally|preferably|usually|only|just|repeat(?:s|ing)?|recurring',
    'no later than|on or before|first thing|by (?:eod|cob|(?:the )?end of (?:the )?day)',
    `(?:eod|cob|close of (?:business|play))(?= (?:on )?${WEEKDAY})`,
  )} )+`,
);

/** Before anything else, "in" ends a name: "Check in Monday". */
const IN_PERIOD = `in(?= (?:the |odd|even|alternat|mid|week [ab]|${MONTH}|${PLACE} week))`;

/** Words that name days. They take "on", "by" and the like with them, which "daily" never does: "Turn heating on daily". */
const DAYS = new RegExp(
  `^(?:(?:on|by|before|for|at|${IN_PERIOD}|over(?= the weekend)) )?(?!the sun$)(?:an? |the )?(?:(?:this|next|coming|either) )?${anyOf(
    WEEKDAY,
    '[a-z]{3,6}days\\b|week(?:day|end|night)|(?:work(?:ing)?|business) ?days?\\b|(?:any|some) ?(?:day|time)',
    'alternat|(?:odd|even|week [ab])\\b',
    `${PLACE}[-,/ ]+(?!${OFTEN}|once|as |ongoing)\\S`, // "last Friday", but not "Do this last weekly"
    '(?<=the )\\d+(?:st|nd|rd|th) monthly',
    '(?:end|start|beginning|middle)[- ](?:of|and)[- ]|(?:early|late) (?:in|each|every) ',
    `mid[- ]?(?:week|month|${MONTH})|(?:month|quarter|year)[- ](?:end|start)|eom\\b`,
    `${DAY_NUMBER}(?:(?:, ?| and | & |-)${DAY_NUMBER})* (?:of )?${MONTH}`, // 5, 7 and 12 Jan
    `${MONTH}\\.?(?: \\d|,| and| to| through| until| ?-)`, // April to October
    `${CLOCK_TIME}|\\d+-\\d+(?:[:.]\\d\\d)? ?[ap]m`,
  )}`,
);

const OTHER_OPENER = new RegExp(
  `^${anyOf(
    '(?:on|by) the \\d+(?:st|nd|rd|th)',
    `(?:in|during|over) (?:the )?(?:${MONTH}|spring|summer|autumn|fall|winter)`,
    '(?:from|between|starting|until|as|when|whenever|if|per) |x ?\\d ',
    // A bare number may be anything: "Wash towels at 60".
    `at (?:\\d\\d?\\.\\d\\d|${OVER_NOON})`,
    `on an? ${OFTEN}`, // on a weekly basis
    `${COUNT}(?:-\\d+)? (?:day|week|month|year)s? (?:after|since|from) `,
    'one[- ]?(?:off|time)|one day (?:at|on|over) |semi-?annual|biannual',
    'ad[- ]?hoc|on-?going|on (?:demand|request)|continu|all the time',
    BY_TERMS_OR_HOLIDAYS,
    `${ALL_HOURS}(?=$| daily| every ?day)|${OVER_NOON}|hourly$|mornings? and `,
    '(?:in |on )?weeks? [1-5]\\b',
    '(?:except|not) (?:in|during) ',
    'occasionally|regularly|periodically|seasonally',
    '(?:whenever|during the week|mornings|evenings)$',
  )}`,
);

/** In "Agenda for Monday by Friday" the first days end the name, since the others are written in another way. */
export const FOR_OTHER_DAYS = new RegExp(
  `^for ${FULL_DAY}(?:(?:,| and| &) ${FULL_DAY})*(?= ${anyOf(
    `(?:by|due|before|on|every|each)(?: on| by| other)? ${WEEKDAY}`,
    `(?:on )?(?:the )?${PLACE} ${WEEKDAY}`,
    `${FULL_DAY}(?:s\\b| (?:morning|afternoon|evening|night))`,
    `${WEEKDAY} ?(?:-|to ) ?${WEEKDAY}`,
  )})`,
  'i',
);

const OWN_DAYS = new RegExp(
  `^\\)? (?:daily|nightly|every ?day|(?:on |every )?week(?:day|end)|(?:on|every) ${WEEKDAY})`,
);

const LOOSE_ENDS = new Set(
  'once twice times or and & to until till from starting except not but before after every each other of the per'.split(
    ' ',
  ),
);

export function mayOpenSchedule(text: string): boolean {
  const key = text
    .replace(/^\(/, '')
    .replace(HEDGE, '')
    .replace(/^due (?=\D)/, '');
  if (/^(first|second|third|last|final) (every|each) /.test(key)) return false;
  // "Casual Friday every Friday", "Order lunch for Friday on Wednesday"
  if (new RegExp(`^(for )?${WEEKDAY} (every|each|on) (other )?${WEEKDAY}`).test(key)) return false;
  if (FOR_OTHER_DAYS.test(key)) return false;
  if (STRONG_OPENER.test(key) || DAYS.test(key) || OTHER_OPENER.test(key)) return true;
  const day = key.replace(/^(on|by|for) /, '');
  // "Upgrade to 3.4"
  if (isOneDate(day.split(/,| at | and /)[0] ?? '')) return !/^\d+[./]\d+$/.test(key);
  // "MWF", "T/Th", "M W F", but not the letter in "Block F Friday".
  const letters = /^[a-z]{1,2}(?: ?[-/,&+] ?[a-z]+| [a-z]{1,2}\b)+|^[mt][a-z]{1,8}\b/.exec(day)?.[0] ?? '';
  // Two initials are no days if other days follow: "Toilets M/F daily".
  if (/^[a-z]\/[a-z]$/.test(letters) && OWN_DAYS.test(day.slice(letters.length))) return false;
  return standardWording(letters).split(' ').filter(isWeekday).length > 1;
}

/** Whether the words can only have been meant as a schedule, even if they cannot be read as one. */
export function isPlainlySchedule(key: string): boolean {
  if (new RegExp(`^(${OFTEN}|[a-z]{3,6}days) (on|at|from|until|except|but) `).test(key)) return true;
  if (new RegExp(`^(${ON_AND_OFF}$|${PLACE} ${WEEKDAY} (after|before|following) )`).test(key)) return true;
  if (/^(once|twice|\S+ times) (a|per|every) /.test(key)) return true;
  const word = /^(?:every|each) (?:other )?([\p{L}\d]+)/u.exec(key)?.[1] ?? '';
  const isNearKeyword = word.length > 4 && nearestKeyword(word)?.toLowerCase()[0] === word[0];
  return isNearKeyword || new RegExp(`^(${WEEKDAY}|\\d+(st|nd|rd|th)?|day|week|year|hour|morning|evening)$`).test(word);
}

/** "if needed", "when empty" */
export function opensWithCondition(key: string): boolean {
  return standardWording(key).startsWith('asneeded');
}

/** A name that ends with this word has been cut from the middle of a schedule. */
export function isLooseEnd(word: string): boolean {
  // A capital A may be part of a name: "Block A".
  return word === 'a' || LOOSE_ENDS.has(word.toLowerCase());
}
