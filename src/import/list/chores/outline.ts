import { checkCount } from '../../../rota/limits.js';
import type { ListReading } from '../reading.js';
import type { Entry, TextLine } from '../rows.js';
import {
  areMembers,
  bareTitle,
  hasBullet,
  isRule,
  isSchedule,
  isSentence,
  LONGEST_HEADING,
  looksLikeHeading,
  sectionsOf,
  withoutBullet,
} from '../sections.js';
import { isInstruction, isPlace, isTitle } from '../wording.js';
import { endsWithSchedule, startsWithOwner } from './chore-line.js';
import { choresOnLine } from './chores-on-line.js';

type Role = 'chore' | 'note' | 'heading' | 'prose';

interface Line extends TextLine {
  indent: number;
  isBullet: boolean;
  isUnderlined: boolean;
}

/** A list with one chore on each line. Headings give schedules, groups and owners. What is indented is notes. */
export function readOutline(filled: TextLine[], reading: ListReading): Entry[] {
  const lines = filled.flatMap(({ line, text }, at): Line | [] => {
    const item = withoutBullet(text);
    if (isRule(text) || item === '') return [];
    const below = filled[at + 1];
    const isUnderlined = below?.line === line + 1 && /^(===|---)/.test(below.text) && !hasBullet(text);
    return {
      line,
      text: item,
      indent: text.replaceAll('\t', '    ').search(/\S/),
      isBullet: hasBullet(text),
      isUnderlined,
    };
  });
  const roles = rolesOf(lines, reading);
  checkCount('chores', roles.filter((role) => role === 'chore').length);
  for (const [at, line] of lines.entries())
    if (roles[at] === 'prose') reading.skip(line, 'It looks like a remark, not a chore.');

  const kept = lines.flatMap((line, at) => (roles[at] === 'prose' ? [] : { ...line, role: roles[at] }));
  const sections = sectionsOf(
    kept.map((line) => ({
      ...line,
      isHeading: line.role === 'heading',
      indent: line.isBullet ? line.indent : undefined,
    })),
    reading,
  );
  const entries: Entry[] = [];
  let above: Entry[] = [];
  for (const [at, line] of kept.entries()) {
    if (line.role === 'chore') {
      above = choresOnLine(line, sections[at] ?? {}, reading);
      entries.push(...above);
    }
    if (line.role !== 'note') continue;
    if (above.length === 0) reading.skip(line, 'It is a note on a line that is struck out.');
    for (const { fields, noteLines } of above) {
      fields.notes = fields.notes ? `${fields.notes}\n${line.text}` : line.text;
      noteLines?.push(line);
    }
  }
  return entries;
}

function rolesOf(lines: Line[], reading: ListReading): Role[] {
  const firstBullet = isBulleted(lines) ? lines.findIndex(({ isBullet }) => isBullet) : undefined;
  let choreIndent = Number.POSITIVE_INFINITY;
  let hasPlainHeadings = false;
  return lines.map((line, at) => {
    if (line.indent > choreIndent + 1) return 'note';
    const next = lines[at + 1];
    const isAboveList = firstBullet !== undefined && at < firstBullet;
    let role: Role;
    if (next && next.indent > line.indent + 1 && (line.isBullet || !/^#/.test(line.text))) {
      role = parentRole(line, next, reading, !line.isBullet && firstBullet !== undefined);
    } else if (line.isBullet) {
      role = 'chore';
    } else {
      const startsBlock = line.line > (lines[at - 1]?.line ?? 0) + 1;
      const headsList = firstBullet !== undefined && next?.isBullet && (isAboveList || hasPlainHeadings || startsBlock);
      role = plainRole(
        line,
        next,
        reading,
        headsList ? 'heading' : isAboveList ? 'prose' : 'chore',
        firstBullet !== undefined,
      );
    }
    hasPlainHeadings ||= role === 'heading' && !line.isBullet && !line.isUnderlined && !looksLikeHeading(line.text);
    choreIndent = role === 'chore' ? line.indent : Number.POSITIVE_INFINITY;
    return role;
  });
}

/** "Kitchen:" heads the chores indented below it, but "Tidy the shelves:" is a chore, and they are its notes. */
function parentRole({ text }: Line, below: Line, reading: ListReading, isAmongBullets: boolean): Role {
  const options = {
    wording: 'It depends on the wording',
    notes: 'Notes on the line above',
    chores: 'Chores of their own',
  };
  const answer = reading.decide('indented', 'What are indented lines?', options, 'wording');
  if (text.length > LONGEST_HEADING || answer === 'notes') return 'chore';
  if (answer === 'chores' || namesHeading(text, reading)) return 'heading';
  const isExplained = below.text.split(' ').length > 6 && !isInstruction(below.text) && !isSchedule(bareTitle(text));
  return !isExplained && !saysWhatToDo(text, reading) && (looksLikeHeading(text) || isAmongBullets)
    ? 'heading'
    : 'chore';
}

/** A line with no bullet. `byPlace` is what its place among the others makes of it. */
function plainRole(
  line: Line,
  next: Line | undefined,
  reading: ListReading,
  byPlace: Role,
  isAmongBullets: boolean,
): Role {
  const { text, isUnderlined } = line;
  const isShort = text.length <= LONGEST_HEADING;
  if (isShort && (isUnderlined || looksLikeHeading(text))) return 'heading';
  if (isShort && next && areMembers(bareTitle(text), reading) && !areMembers(next.text, reading)) return 'heading';
  if (isShort && next && line.line === 1 && isTitle(text)) return 'heading';
  if (next && isPlace(text) && isInstruction(next.text)) return 'heading';
  const isProse =
    /^(#|<!--|<\/?\w+|!\[|>|https?:|\W*(note|nb|ps)\b\W*:)/i.test(text) || (isAmongBullets && isSentence(text));
  if (!isProse && (byPlace === 'chore' || saysWhatToDo(text, reading))) return 'chore';
  const options = { wording: 'Headings or remarks, by their wording', chores: 'Chores' };
  if (reading.decide('plain', 'What are lines with no bullet?', options, 'wording') === 'chores') return 'chore';
  return isProse || !isShort ? 'prose' : byPlace;
}

function namesHeading(text: string, reading: ListReading): boolean {
  const title = bareTitle(text);
  return isPlace(title) || areMembers(title, reading);
}

function saysWhatToDo(text: string, reading: ListReading): boolean {
  return (
    isInstruction(text.replace(/^[*_]+/, '')) ||
    (!looksLikeHeading(text) && (startsWithOwner(text, reading) || endsWithSchedule(text, reading)))
  );
}

/** A stray bullet, or notes indented under plain lines, must not turn those lines into prose. */
function isBulleted(lines: Line[]): boolean {
  const margin = Math.min(...lines.map(({ indent }) => indent));
  const bullets = lines.filter(({ isBullet, indent }) => isBullet && indent <= margin + 3);
  const plain = lines.filter(({ isBullet, text }) => !isBullet && !isSentence(text) && !looksLikeHeading(text));
  return bullets.length > 0 && 2 * bullets.length >= plain.length;
}
