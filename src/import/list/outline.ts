import type { IsoDate } from '../../rota/calendar/dates.js';
import { InputError } from '../../rota/input-error.js';
import { checkCount } from '../../rota/limits.js';
import { splitNameAndSchedule } from '../../rota/schedule/split-name.js';
import { tidy } from '../../rota/text/names.js';
import { checkCellLength, type Entry, type Fields, type TextLine } from './rows.js';
import { isRule, isSchedule, isSentence, looksLikeHeading, sectionsOf } from './sections.js';

const BULLET =
  /^\s*(?:(?:[-*+–—]|\d{1,4}[.)])(?:\s+|$)|[•◦▪▫■●○·‣☐☑✓✔]\s*|-(?=\p{L})|(?=\[[ xX]?\]))(?:\[[ xX]?\]\s*)?/u;

interface Line extends TextLine {
  indent: number;
  isBullet: boolean;
}

/** A list with one chore on each line. Headings give schedules and groups, and what is indented below a chore is its notes. */
export function readOutline(filled: TextLine[], today: IsoDate): Entry[] {
  const lines = filled.map(({ line, text }): Line => {
    const bullet = isRule(text) ? '' : (BULLET.exec(text)?.[0] ?? '');
    const indent = text.replaceAll('\t', '    ').search(/\S/);
    return { line, text: text.slice(bullet.length).trim(), indent, isBullet: bullet !== '' };
  });
  const roles = rolesOf(lines);
  checkCount('chores', roles.filter((role) => role === 'chore').length);
  const sections = sectionsOf(lines.map(({ text }, at) => ({ text, isItem: roles[at] !== 'other' })));
  const entries: Entry[] = [];
  for (const [at, { line, text }] of lines.entries()) {
    const fields = entries.at(-1)?.fields;
    if (roles[at] === 'chore') entries.push(entryOf(line, text, sections[at] ?? {}, today));
    if (roles[at] === 'note' && fields) fields.notes = fields.notes ? `${fields.notes}\n${text}` : text;
  }
  return entries;
}

function rolesOf(lines: Line[]): ('chore' | 'note' | 'other')[] {
  const firstBullet = isBulleted(lines) ? lines.findIndex(({ isBullet }) => isBullet) : undefined;
  let choreIndent = Number.POSITIVE_INFINITY;
  return lines.map(({ text, indent, isBullet }, at) => {
    if (text === '' || isRule(text)) return 'other';
    if (indent > choreIndent + 1) return 'note';
    const next = lines[at + 1];
    const isProse = firstBullet !== undefined && (at < firstBullet || next?.isBullet || isSentence(text));
    const isOther = isBullet
      ? next !== undefined && next.indent > indent + 1 && looksLikeHeading(text)
      : isProse || looksLikeHeading(text) || /^(===|---)/.test(next?.text ?? '');
    choreIndent = isOther ? Number.POSITIVE_INFINITY : indent;
    return isOther ? 'other' : 'chore';
  });
}

/** A stray bullet, or notes indented under plain lines, must not turn those lines into prose. */
function isBulleted(lines: Line[]): boolean {
  const margin = Math.min(...lines.map(({ indent }) => indent));
  const bullets = lines.filter(({ isBullet, indent }) => isBullet && indent <= margin + 3);
  const plain = lines.filter(
    ({ isBullet, text }) => !isBullet && !isSentence(text) && !isRule(text) && !looksLikeHeading(text),
  );
  return bullets.length > 0 && 2 * bullets.length >= plain.length;
}

function entryOf(line: number, markdown: string, section: Fields, today: IsoDate): Entry {
  try {
    checkCellLength(markdown);
    const text = tidy(markdown.replaceAll('**', '').replace(/\[([^[\]]+)\]\(http[^()[\]]*\)/g, '$1'));
    const [, when = '', what] = /^([^:]{1,40}): (.+)/.exec(text) ?? [];
    if (isSchedule(when))
      return { line, fields: { ...section, name: what, [section.schedule ? 'day' : 'schedule']: when } };
    const { name, schedule, scheduleText } = splitNameAndSchedule(text, today);
    // Under "Monthly", "Fridge on Friday" is not every Friday.
    const onlyDay =
      schedule?.kind === 'weeks' && /ly$/i.test(section.schedule ?? '') && !/every|ly\b/i.test(scheduleText);
    return { line, fields: { ...section, name, ...(schedule && { [onlyDay ? 'day' : 'schedule']: scheduleText }) } };
  } catch (error) {
    if (error instanceof InputError) return { line, fields: {}, problem: error.message };
    throw error;
  }
}
