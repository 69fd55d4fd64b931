import { InputError } from '../../../rota/input-error.js';
import { splitNameAndSchedule } from '../../../rota/schedule/split-name.js';
import { COLON, withoutLastMark } from '../../../rota/text/emoji.js';
import { tidy } from '../../../rota/text/names.js';
import { joinNames } from '../cells.js';
import type { ListReading } from '../reading.js';
import { checkCellLength, type Entry, type Fields, type TextLine } from '../rows.js';
import { areMembers, withoutMarkup } from '../sections.js';
import { BEFORE, withSchedule } from './line-schedule.js';

/** No name is this long, so a line that is can be refused without searching it. */
export const LONGEST_SEARCHED = 600;
const AFTER = new RegExp(String.raw`^(.+)(?:(?:${COLON}| [-–—]) (.+)| \(([^()]+)\))$`);
const LAST_COLON = new RegExp(`${COLON}$`);

/** One line of a plain list: a name, with any schedule and owners before or after it. */
export function choreLine({ line, text }: TextLine, section: Fields, reading: ListReading): Entry {
  const entry = { line, text, noteLines: [] };
  try {
    checkCellLength(text);
    if (text.length > LONGEST_SEARCHED) return { ...entry, fields: { name: text } };
    const { rest, who } = withoutOwners(tidy(withoutMarkup(text)).replace(LAST_COLON, ''), reading);
    const fields = withSchedule(rest, section, reading);
    // The owners may also stand between the name and the schedule.
    const inner = withoutOwners(fields.name ?? '', reading);
    const owners = who ?? inner.who;
    return { ...entry, fields: { ...section, ...fields, name: inner.rest, ...(owners && { who: owners }) } };
  } catch (error) {
    if (error instanceof InputError) return { ...entry, fields: {}, problem: error };
    throw error;
  }
}

export function startsWithOwner(text: string, reading: ListReading): boolean {
  return leadingOwner(text.slice(0, LONGEST_SEARCHED), reading).who !== undefined;
}

/** "Ana: bins" */
export function leadingOwner(text: string, reading: ListReading): { rest: string; who?: string } {
  const [, first = '', what = ''] = BEFORE.exec(text) ?? [];
  return areMembers(first, reading) ? { rest: what, who: first } : { rest: text };
}

export function endsWithSchedule(text: string, { today }: ListReading): boolean {
  try {
    return text.length <= LONGEST_SEARCHED && splitNameAndSchedule(text, today).schedule !== null;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}

/** "Ana: bins", "Bins - Ana", "Bins (Ana, Ben)", "Bins @Ana @Ben" */
export function withoutOwners(text: string, reading: ListReading): { rest: string; who?: string } {
  if (/^["“].*["”]$/.test(text)) return { rest: text };
  const leading = leadingOwner(text, reading);
  if (leading.who) return leading;
  const [, name = '', last, aside = ''] = AFTER.exec(text) ?? [];
  if (areMembers(last ?? aside, reading)) return { rest: name, who: last ?? aside };
  const mentioned: string[] = [];
  const rest = text.replace(/(?:,| and)? @(\p{L}[\p{L}\d._'-]*)( \p{L}+)?/gu, (_, word: string, next = '') => {
    const isSurname = next !== '' && reading.members.has(word + next);
    mentioned.push(isSurname ? word + next : word);
    return isSurname ? '' : next;
  });
  return mentioned.length > 0 ? { rest: withoutLastMark(rest), who: joinNames(mentioned) } : { rest: text };
}
