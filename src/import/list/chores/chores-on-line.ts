import { InputError } from '../../../rota/input-error.js';
import { quote, tidy } from '../../../rota/text/names.js';
import { type ListReading, questionId } from '../reading.js';
import type { Entry, Fields, TextLine } from '../rows.js';
import { areMembers, isSchedule, withoutMarkup } from '../sections.js';
import { STRUCK_OUT, unstruck } from '../struck-out.js';
import { isInstruction } from '../wording.js';
import { choreLine, endsWithSchedule, LONGEST_SEARCHED, leadingOwner, withoutOwners } from './chore-line.js';

/** Up to a comma or a semicolon that is outside brackets and quotation marks. */
const PART = /(?:\([^()]*\)|["“][^"“”]*["”]|[^,;])+[,;]?/g;
/** It goes on with the chore before it: "bins, if they are full". */
const GOES_ON =
  /^([\d(@]|(if|when|unless|but|or|not|except|incl\w*|esp\w*|please|etc|then|with|using|before|after|by|at|on|in|from|until|starting|every|each)\b)/i;
const OPTIONS = { several: 'Several chores', one: 'One chore' };

/** The chores on one line of a plain list: none if it is struck out, and two in "Ana: dishes, bins". */
export function choresOnLine(source: TextLine, section: Fields, reading: ListReading): Entry[] {
  if (source.text.length > LONGEST_SEARCHED) return [choreLine(source, section, reading)];
  const written = tidy(withoutMarkup(source.text));
  const left = unstruck(written, reading);
  const text = left === written ? left : left.replace(/^[-–—:] /, '');
  if (left !== written && (namesNoChore(left, reading) || isRemarkOnStruck(written, left, reading))) {
    reading.skip(source, STRUCK_OUT);
    return [];
  }
  const entry = (part: string, above: Fields): Entry => ({
    ...choreLine({ line: source.line, text: part }, above, reading),
    text: source.text,
  });
  const { who, rest } = leadingOwner(text, reading);
  const parts = reading.existingChore(rest) ? [rest] : partsOf(rest, reading);
  try {
    if (parts.length < 2 || !areSeveral(parts, rest, who !== undefined, reading)) return [entry(text, section)];
  } catch (error) {
    if (error instanceof InputError) return [{ ...source, noteLines: [], fields: {}, problem: error }];
    throw error;
  }
  reading.remarks.add('A line that lists several chores is split at its commas.');
  return parts.map((part) => entry(part, { ...section, ...(who && { who }) }));
}

/** "~~Windows~~ (sold the ladder)", but not "~~Ana~~: windows". */
function isRemarkOnStruck(written: string, left: string, reading: ListReading): boolean {
  const struck = written.slice(0, -left.length).replace(/~|<\/?\w+>/g, '');
  const isRemark = /^([-–—:(]|(done|cancell?ed|dropped|removed|no longer|not needed)\b)/i.test(left);
  return isRemark && written.endsWith(left) && !namesNoChore(struck, reading);
}

/** Nothing but owners and a schedule. */
function namesNoChore(text: string, reading: ListReading): boolean {
  const pieces = text.split(/[:()]|(?:^| )[-–—](?: |$)|(?=@)/).map(tidy);
  return pieces.every((piece) => !/[\p{L}\d]/u.test(piece) || areMembers(piece, reading) || isSchedule(piece));
}

function partsOf(text: string, reading: ListReading): string[] {
  const parts: string[] = [];
  for (const [part] of text.matchAll(PART)) {
    const words = bare(part);
    const goesOn = GOES_ON.test(words) || namesNoChore(words, reading);
    // "Every Friday, water the plants"
    if (goesOn && parts.length === 0 && namesNoChore(words, reading)) return [text];
    parts.push(goesOn ? (parts.pop() ?? '') + part : part);
  }
  return parts.map(bare);
}

function bare(part: string): string {
  return tidy(part).replace(/^(and|&) | ?[,;]$/gi, '');
}

function areSeveral(parts: string[], text: string, hasOwner: boolean, reading: ListReading): boolean {
  const owned = parts.map((part) => withoutOwners(part, reading));
  const timed = owned.filter(({ rest }) => endsWithSchedule(rest, reading)).length;
  const standAlone = timed === parts.length || owned.every(({ who }) => who);
  if (!standAlone && !hasOwner && timed < 2) return false;
  // "Wipe shelves, sink and hob" may be one chore, and in "dishes, bins daily" the schedule may be for both.
  const sharesVerb = isInstruction(parts[0] ?? '') && !parts.every(isInstruction);
  const answer =
    standAlone || (timed === 0 && !sharesVerb)
      ? reading.decide('commas', `What is a line such as ${quote(text)}?`, OPTIONS, 'several')
      : reading.decide(questionId('commas', text), `Is ${quote(text)} one chore, or several?`, OPTIONS);
  return answer === 'several';
}
