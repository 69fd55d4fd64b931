import { WEEKDAYS, type Weekday } from '../calendar/dates.js';
import { countFrom, MONTH_NAMES, WEEKDAY_NAMES, weekdayFrom } from '../calendar/words.js';
import { closest } from '../text/names.js';

const ORDINALS = ['first', 'second', 'third', 'fourth', 'fifth', 'sixth'];
const DAY = `(?:${WEEKDAYS.join('|')})`;

/** Applied in order, to bring many ways of saying a thing down to one. */
const REWRITES: [RegExp, string][] = [
  [/\b(each|per)\b/g, 'every'],
  [/\b(any ?time|any ?day)\b/g, 'anyday'],
  [/\b(every ?day|daily|nightly)\b/g, 'every day'],
  [/\bevery (morning|afternoon|evening|night)$/, 'every day'],
  [/\b7 times (a|every) week\b/, 'every day'],
  // These count working days, which no schedule does: the word is spoiled so that it is not read as Monday to Friday.
  [/\b(other|alternate|\d+(th)?|last) (?=week ?day|work|business)/g, 'nth'],
  [/\b(week ?days?|work(ing)? ?days?|business days?|m - f)\b/g, 'mon - fri'],
  [/\bweekends?\b/g, 'sat sun'],
  [/\b(mwf|m w f)\b/g, 'mon wed fri'],
  [/^(\d+) (?:- )?(week|month|year)ly\b/, 'every $1 $2'],
  [/^(\d+) (?:every|a) (?=day|week|month|year)/, '$1 times every '],
  [/\b(semi|half) ?(- )?(annual(ly)?|yearly)\b/g, 'every 6 month'],
  [/\b(bi|semi) (- )?/g, '$1'],
  [/\bannual(ly)?\b/g, 'yearly'],
  [/\b(week|fortnight|month|quarter|year)ly\b/g, 'every $1'],
  [/\b(day|week|month|year)s\b/g, '$1'],
  [/\bwks?\b/g, 'week'],
  [/\bonce\b/g, '1 times'],
  [/\btwice\b/g, '2 times'],
  [/\b(\d+) (x|time)\b/g, '$1 times'],
  [/\btimes (a |in )?(?=\d+ |day|week|fortnight|month|quarter|year)/g, 'times every '],
  [/\bfortnight\b/g, '2 week'],
  [/\bquarter\b/g, '3 month'],
  [/\b(every )?alternat(e|ing)\b/g, 'every other'],
  [/\bevery other (?=day|week|month|year)/g, 'every 2 '],
  [/\bevery other\b/g, 'every 2 week'],
  [/\bevery (\d+)th (?=day(?! of)|week|month|year)/g, 'every $1 '],
  [/^(?=\d+ (day|week|month|year)\b)/, 'every '],
  [/\b(1th week|week (of|that holds) the 1th)\b/g, 'monthstart'],
  [/\b(day|week|month|year) - /g, '$1 '],
  [/\bat (?=the |sat )/g, ''],
  [/\b(last day|end)\b/g, 'last'],
  [/\b(\d+th) day\b|\bon day (\d+)/g, '$1$2'],
  [/\b(of|in) (the |a )?month\b/g, 'ofmonth'],
  [/^every (\d\dth)$/, '$1 ofmonth'],
  [/\b(but not|but|excluding|apart from|not)\b/g, 'except'],
  [new RegExp(`\\b(${DAY}) - (${DAY}) - (?=${DAY}\\b)`, 'g'), '$1 $2 '],
  [/ (mornings?|afternoons?|evenings?|nights?)\b/, ''],
];

const KEYWORDS = [
  ...'every each other alternate once twice times except any day days weekday weekdays weekend weekends'.split(' '),
  ...'week weeks month months year years fortnight quarter daily weekly fortnightly monthly quarterly'.split(' '),
  ...['yearly', 'annually', 'last', ...ORDINALS, ...WEEKDAY_NAMES, ...MONTH_NAMES],
];

/** A plain phrase in a small vocabulary: "every other Tues" is "every 2 week tue", and every ordinal ends in "th". */
export function standardWording(phrase: string): string {
  const words = phrase
    .replace(/'s\b/g, 's')
    .replace(/\/ ?(?=day|week|wk|month|year)/, ' per ')
    .replace(/[,;&+/.()|]|:(?!\d)/g, ' ')
    .match(/\d+(?:st|nd|rd|th)\b|\d+|\p{L}+|\S/gu);
  const text = (words ?? []).map(standardWord).join(' ');
  return REWRITES.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text).replace(
    new RegExp(`\\b(?:from )?(${DAY}) (?:-|to|through|thru) (${DAY})\\b`, 'g'),
    (_, first: Weekday, last: Weekday) => weekdaysBetween(first, last).join(' '),
  );
}

function standardWord(word: string): string {
  if (ORDINALS.includes(word)) return `${ORDINALS.indexOf(word) + 1}th`;
  if (/^\d+\D/.test(word)) return `${Number.parseInt(word, 10)}th`;
  return word === 'a' ? word : String(weekdayFrom(word) ?? countFrom(word) ?? word);
}

function weekdaysBetween(first: Weekday, last: Weekday): Weekday[] {
  const fromFirst = [...WEEKDAYS, ...WEEKDAYS].slice(WEEKDAYS.indexOf(first));
  return fromFirst.slice(0, fromFirst.indexOf(last) + 1);
}

/** The word of a schedule that this is, or is a slip for. */
export function nearestKeyword(word: string): string | undefined {
  return closest(word, KEYWORDS);
}
