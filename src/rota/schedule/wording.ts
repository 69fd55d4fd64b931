import { WEEKDAYS, type Weekday } from '../calendar/dates.js';
import { countFrom, MONTH_NAMES, monthFrom, ORDINALS, WEEKDAY_NAMES, weekdayFrom } from '../calendar/words.js';
import { closest } from '../text/names.js';

export const DAY = `(?:${WEEKDAYS.join('|')})`;
const UNIT = '(?:day|week|month|year)';
/** "2th" is the second and "2last" the second last. */
const PLACE = '(?:\\d+th|\\d*last)';

const DAY_LETTERS = {
  m: 'mon',
  mo: 'mon',
  t: 'tue',
  tu: 'tue',
  w: 'wed',
  we: 'wed',
  th: 'thu',
  r: 'thu',
  f: 'fri',
  fr: 'fri',
  sa: 'sat',
  su: 'sun',
};
const LETTER = '(?:mo?|t[uh]?|we?|r|fr?|s[au])';
/** Two or more: "M-F", "Tu/Th", "M W F". */
const SPACED_LETTERS = new RegExp(
  `(?<![\\w'/])${LETTER}(?:(?: ?[-/,&+] ?| and | to | )(?:${LETTER}|${DAY}))+(?![\\w'])`,
  'g',
);
/** In the order of the week: "MWF", "TuTh". */
const JOINED_LETTERS = /\b(mo?)?(tu|t(?!h))?(we?)?(th|r)?(fr?)?(sa)?(su)?\b/g;
const WORDS_OF_DAY_LETTERS = new Set(['mr', 'mt', 'moth', 'tusa', 'wer', 'mof', 'mot', 'mow', 'mor']);

/** Applied in order, to bring many ways of saying a thing down to one. */
const REWRITES: [RegExp, string][] = [
  // Sayings that are made of words which the next step drops.
  [/\b(on or before|ahead of|in time for) /g, 'by '],
  [/\b(by|before|for) (the )?weekend\b/g, 'endofweek'],
  [/\b(at )?(the )?(end|start|beginning) of (each|every) day\b/g, 'daily'],
  [/^(at |by )?(the )?((end|start) of (the )?day|eod)$/, 'daily'],
  [/\b(1 times|once|1 day) (at|on|over|during) (the|a|each|every) weekend\b/g, 'sat or sun'],
  [/\b(1 |a )?week (- )?on (and |then |- )?(1 |a )?week (- )?off\b/, 'weekonweekoff'],
  [/(?<!^|^every )\bweekonweekoff|weekonweekoff(?= )/, 'every 2 week'],
  [new RegExp(`^(?:on )?(?:1|a) (${DAY}) (?:a|per|each|every|in the) month$`), 'every month $1'],
  [/\b(end|start|beginning|middle) - of - (the - )?/g, '$1 of the '],
  [/^24 [/x]? ?7 (?=daily|every ?day)|(?<=daily|every ?day) 24 7$/, ''],
  [/^x (\d+)\b/, '$1 times'],
  // Words that change nothing.
  [
    /\b(1th thing|(the )?(end|close) of (the )?(day|business|play)|eod|cob|(before|after|at) (lunch|dinner|breakfast)|[ap]m)\b/g,
    '',
  ],
  [/\b(at (a )?minimum|more or less|or more( often)?|over(?= the weekend))\b/g, ''],
  [/\b(at least|at most|about|around|roughly|approx(imately)?|ideally|preferably|usually|normally|typically)\b|~/g, ''],
  [
    /\b(please|or so|minimum|min|ish|repeat(s|ing)?|recurring|due|by|before|no later than|basis|all year( round)?)\b/g,
    '',
  ],
  [/\b(on|for) a (?!couple|few)/g, 'on '],
  [/ +/g, ' '],
  [/^[- ]+|[- ]+$/g, ''],

  // Chores that the calendar gives no day.
  [/\b(as|when(ever)?|if|where) (and when )?(it is |its )?(needed|required|necessary|full|empty|dirty)\b/g, 'asneeded'],
  [/\b(ad ?(- )?hoc|whenever|on demand|on request|as and when|as - needed|prn)\b/g, 'asneeded'],
  [/\b(on (- )?going|continuous(ly)?|continual(ly)?|all the time|at all times)\b/g, 'ongoing'],
  [
    /\b(after|from|since) (when )?(it (was|is) |its |being |the )?((last|previous) (time )?(it was )?)?(done|completed?|completion|(?<=last )\p{L}+ed|(?<=last )(time|1))\b|\b(after|since) (the )?last$/gu,
    'afterdone',
  ],

  // Days.
  [/\b(each|per)\b/g, 'every'],
  [/\bevery single\b/g, 'every'],
  [/^during the week$/, 'anyday'],
  [/\b(any ?time|any ?day|some ?time)( (in|during|of) the week(?! of))?\b/g, 'anyday'],
  [/\b(every ?day|daily|nightly)\b/g, 'every day'],
  [/\bevery (other )?(morning|afternoon|evening|night)\b(?! and (morning|afternoon|evening|night))/g, 'every $1day'],
  [/^(mornings|afternoons|evenings|nights)$/, 'every day'],
  [/\b(work(ing)?|business) ?days?\b/g, 'workday'],
  [new RegExp(`\\b(${PLACE}|other|alternate|\\d+) week ?days?\\b`, 'g'), '$1 workday'],
  [/\b(week ?days?|week ?nights?)\b/g, 'mon - fri'],
  [/\b(the )?weekends?\b/g, 'sat sun'],
  [new RegExp(`\\b(?:from )?(${DAY}) (?:-|to|through|thru) \\1\\b`), 'weekfrom $1'],

  // Periods and counts: "3x weekly" is "3 times every week".
  [/^(\d+) (?:- )?(week|month|year)ly\b/, 'every $1 $2'],
  [/^(\d+) (?:every|a) (?=day|week|month|year)/, '$1 times every '],
  [/\b(semi|half) ?(- )?(annual(ly)?|yearly)\b|\bevery half (- |a )?year\b/g, 'every 6 month'],
  [/\bsemi ?(- )?(week|month)ly\b/g, 'twice every $2'],
  [/\bbi (- )?/g, 'bi'],
  [/\bbiennial(ly)?\b/g, 'every 2 year'],
  [/\bannual(ly)?\b/g, 'yearly'],
  [/\b(week|fortnight|month|quarter|year|term)ly\b/g, 'every $1'],
  [/\b(day|week|fortnight|month|quarter|year)s\b/g, '$1'],
  [/\bwks?\b/g, 'week'],
  [/\b(mths?|mos)\b/g, 'month'],
  [/\byrs?\b/g, 'year'],
  [/\b(a )?couple( of)?\b/g, '2'],
  [/\b(a )?(few|several)\b/g, '2 or 3'],
  [/\bonce\b/g, '1 times'],
  [/\btwice\b/g, '2 times'],
  [/\bthrice\b/g, '3 times'],
  [/\b(\d+) (x|time)\b/g, '$1 times'],
  [/\b(\d+) day (?=(a|every) (week|month))/g, '$1 times '],
  [/\btimes (a |in |- a - )?(?=\d+ |day|week|fortnight|month|quarter|year|term|semester)/g, 'times every '],
  [/\b7 times every week\b/, 'every day'],

  // Places in a month, a quarter or a year.
  [/^(?:in |on )?week ([1-4]) (?=of (the |every )?month$)/, '$1th week '],
  [/\b(every )?(month|quarter|year) (?:- )?(end|start)\b/g, '$3 of the $2'],
  [/\b(eom|monthend)\b/g, 'end of the month'],
  [/\b(mid (- )?|mid(?=month))(?!day|night)/g, 'middle of '],
  [/\b(at )?(the )?(end|start|beginning) of (the |every )?week\b/g, '$3ofweek'],
  [/\b(at )?(the )?end (?=of|and)/g, 'last day '],
  [/\b(at )?(the )?(start|beginning) (?=of|and)/g, '1th day '],
  [/\b(at )?(the )?middle (?=of (?!(the |every )?(week|quarter|year))|and)/g, '15th day '],
  [/(?<=every (\d+ )?(month|quarter|year) )(at |on )?(the )?end$/, 'last day'],
  [/\bfinal\b/g, 'last'],
  [new RegExp(`\\b(${DAY}|workday|day) 2last\\b`, 'g'), '2last $1'],
  [/\b(of|in) (the |a |every )?(quarter|year)\b/g, 'of$3'],
  [/\b(of|in) (the |a )?month\b/g, 'ofmonth'],
  // "At the end of the month on Friday" is one day, not two.
  [new RegExp(`\\b(last|1th) day +(of\\w+) (?:- |on )?(${DAY})$`), '$1 $3 $2'],
  [new RegExp(`^((?:on )?${DAY}) +(last|1th) day +(of\\w+)$`), '$2 $1 $3'],
  [new RegExp(`\\bweek (?:of|that holds) the (${PLACE})( day)?`, 'g'), '$1 weekholding'],
  // "Every third week" is a gap, unless it goes on "of the month".
  [new RegExp(`\\b(${PLACE}) week(?= of)|(?<!every )\\b(${PLACE}) week\\b`, 'g'), '$1$2 nthweek'],

  // Gaps: "every other week" is "every 2 week".
  [/\bfortnight\b/g, '2 week'],
  [/\bquarter\b/g, '3 month'],
  [/\b(every )?alternat(e|ing)\b/g, 'every other'],
  [new RegExp(`\\bevery other (?=${UNIT}|workday|sprint)`, 'g'), 'every 2 '],
  [/\bevery other\b/g, 'every 2 week'],
  [/\bevery (\d+)th (?=day(?! of)|week|month|year)/g, 'every $1 '],
  [/\b(every |in |on )?(odd|even)(?: - numbered| numbered)? (week|month)\b/g, '$2$3'],
  [/\b(every |in |on )?week [ab]\b/g, 'oddweek'],
  [/\boddmonth\b/g, 'every year jan mar may jul sep nov'],
  [/\bevenmonth\b/g, 'every year feb apr jun aug oct dec'],
  [/^a (?=.* afterdone)/, '1 '],
  [new RegExp(`^(?=\\d+ ((-|to|or) \\d+ )?${UNIT}\\b)`), 'every '],

  // What only joins the parts.
  [new RegExp(`\\b(${UNIT}) - `, 'g'), '$1 '],
  [/ - (?=every )/g, ' '],
  [/\bat (?=the |sat )/g, ''],
  [/\bon day (\d+)/g, '$1'],
  [/^every (\d\dth)$/, '$1 ofmonth'],
  [new RegExp(`\\b(${DAY}) - (${DAY}) - (?=${DAY}\\b)`, 'g'), '$1 $2 '],
  [/ (in the |at )?(mornings?|afternoons?|evenings?|nights?|lunchtimes?)\b(?<!and \w+)/g, ''],
];

const KEYWORDS = [
  ...'every each other alternate once twice times except any day days weekday weekdays weekend weekends'.split(' '),
  ...'week weeks month months year years fortnight quarter daily weekly fortnightly monthly quarterly'.split(' '),
  ...['yearly', 'annually', 'last', 'until', 'working', ...ORDINALS, ...WEEKDAY_NAMES, ...MONTH_NAMES],
];

/** A plain phrase in a small vocabulary: "every other Tues" is "every 2 week tue", and every ordinal ends in "th". */
export function standardWording(phrase: string): string {
  const words = spelledOut(phrase.replace(/'s\b/g, 's'))
    .replace(/\b(penultimate|next[- ]to[- ]last)\b|\b(last but one|before (the )?last)\b/g, '2last')
    .replace(/\b(second|third|fourth|fifth|\d+(?:nd|rd|th))[- ](?:(?:to|from)[- ](?:the )?)?last\b/g, (_, place) =>
      standardWord(place).replace('th', 'last'),
    )
    .replace(/\b(twenty|thirty|forty)[- ](one|two|three|four|five|six|seven|eight|nine)\b/g, (_, tens, units) =>
      String((countFrom(tens) ?? 0) + (countFrom(units) ?? 0)),
    )
    .replace(/(\d) ?mo\b/g, '$1 months')
    .replace(/\/ ?(?=as |when |if )/, ' or ')
    .replace(/\/ ?(?=day|week\b|wk|month\b|year\b)/, ' per ')
    .replace(/(\d)\.(?=\d)/g, '$1·')
    .replace(/[,;&+/.()|]|:(?!\d)/g, ' ')
    .match(/\d+(?:st|nd|rd|th|last)\b|\d+|\p{L}+|\S/gu);
  const text = (words ?? []).map(standardWord).join(' ');
  return REWRITES.reduce((result, [pattern, replacement]) => result.replace(pattern, replacement), text)
    .replace(new RegExp(`\\b(?:from )?(${DAY}) (?:-|to|through|thru) (${DAY})\\b`, 'g'), (_, first, last) =>
      weekdaysBetween(first, last).join(' '),
    )
    .replace(/ +/g, ' ')
    .trim();
}

/** Spells out weekdays that are written as letters. One letter alone could be anything, and stays. */
function spelledOut(phrase: string): string {
  const dayOf = (letters: string): string => DAY_LETTERS[letters as keyof typeof DAY_LETTERS] ?? letters;
  return phrase
    .replace(/\bm[ /,]*t[ /,]*w[ /,]*t[ /,]*f\b/, 'mon-fri')
    .replace(SPACED_LETTERS, (run) => run.replace(/[a-z]+/g, dayOf))
    .replace(JOINED_LETTERS, (word, ...groups) => {
      const days = groups.slice(0, WEEKDAYS.length).filter(Boolean);
      return days.length > 1 && !weekdayFrom(word) && !WORDS_OF_DAY_LETTERS.has(word)
        ? days.map(dayOf).join(' ')
        : word;
    });
}

function standardWord(word: string): string {
  if (ORDINALS.includes(word)) return `${ORDINALS.indexOf(word) + 1}th`;
  if (/^\d+(st|nd|rd)$/.test(word)) return `${Number.parseInt(word, 10)}th`;
  if (word === 'wkly') return 'weekly';
  if (word === 'mthly') return 'monthly';
  if (word === 'a' || word === 'mos') return word;
  const month = monthFrom(word);
  if (month) return (MONTH_NAMES[month - 1] as string).slice(0, 3).toLowerCase();
  return String(weekdayFrom(word) ?? countFrom(word) ?? word);
}

function weekdaysBetween(first: Weekday, last: Weekday): Weekday[] {
  const fromFirst = [...WEEKDAYS, ...WEEKDAYS].slice(WEEKDAYS.indexOf(first));
  return fromFirst.slice(0, fromFirst.indexOf(last) + 1);
}

export function isWeekday(word: string): word is Weekday {
  return WEEKDAYS.includes(word as Weekday);
}

/** The word of a schedule that this is, or is a slip for. */
export function nearestKeyword(word: string): string | undefined {
  return closest(word, KEYWORDS);
}
