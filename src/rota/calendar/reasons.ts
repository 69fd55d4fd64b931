import { quote } from '../text/names.js';
import type { DateRange } from './dates.js';
import { askIfMeant } from './resolve-date.js';
import { MONTH, WEEKDAY } from './words.js';

/** Words that say something about when. Any others at either end of a phrase may be a reason. */
const DATE_WORD = new RegExp(
  `\\d|\\b(${MONTH}|${WEEKDAY}|to(day|night|m+or+ow)|tm[rw]+|yesterday|now|next|this|last|first|second|third|fourth|rest|all|end|mid|` +
    'days?|weeks?|weekend|fortnight|months?|year|w/?[cbe]|from|between|until|till?|through|back|returning|' +
    'not|except|but|or|before|after|maybe|half|mornings?|afternoons?|evenings?)\\b',
);
const REASON =
  /\b(sick|ill|unwell|off|out|away|ooo|pto|wfh|leave|holidays?|hols|vacation|conference|training|course|travel\w*|trip|visit\w*|dentist|doctors?|hospital|appointment|wedding|funeral|exams?|jury|remote\w*|home|office|closed|christmas|xmas|easter|break|shutdown|offsite|i'm|i'll|please|thanks)\b|^(\W|(on|at|in|for|because|due to) )|[-:)]$/;
/** Words that change what the dates mean, whatever reason stands beside them: "holiday ends Friday". */
const CHANGES_DATES =
  /\b(cancel\w*|undo|remove|delete|no longer|instead|moved|postponed|extend\w*|onwards?|ago|earliest|latest)\b/;
const GOVERNS_DATES =
  /\b(since|by|past|beyond|around|about|up to|as of|following|previous|end(s|ed|ing)|(start|begin|finish)\w*)( on| the)*$/;

/** Reads the dates in a plain phrase that may have a reason at either end. */
export function withoutReason(
  phrase: string,
  read: (phrase: string) => DateRange[] | undefined,
): DateRange[] | undefined {
  const whole = read(phrase);
  if (whole) return whole;
  const words = phrase.split(' ');
  const first = words.findIndex((word) => DATE_WORD.test(word));
  const last = words.findLastIndex((word) => DATE_WORD.test(word));
  if (first < 0) return undefined;
  // One word more may belong to the dates: "a week", "for 3 days".
  for (const start of [first - 2, first - 1, first].filter((at) => at >= 0)) {
    const dates = words.slice(start, last + 1).join(' ');
    const ranges = read(dates.replace(/[-,:;]$/, ''));
    if (!ranges) continue;
    const before = words.slice(0, start).join(' ');
    const after = (/[-,:;]$/.exec(dates)?.[0] ?? '') + words.slice(last + 1).join(' ');
    // Anything else could be a slip, or the name of whoever is away.
    const unknown = GOVERNS_DATES.test(before) ? before : [before, after].find((rest) => rest && !isReason(rest));
    if (unknown === undefined) return ranges;
    throw askIfMeant(`I don't know what ${quote(unknown)} means here.`, ranges);
  }
  return undefined;
}

function isReason(words: string): boolean {
  return REASON.test(words) && !CHANGES_DATES.test(words);
}
