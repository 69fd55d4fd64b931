import { InputError } from '../../rota/input-error.js';
import { readSchedule } from '../../rota/schedule/parse.js';
import { tidy } from '../../rota/text/names.js';
import type { Fields } from './rows.js';

const LONGEST_HEADING = 100;
/** Below Markdown's six levels come bold or underlined lines, then plain ones. */
const LEVELS = { marked: 7, plain: 8 };
const RULE = /^\s*(([-=_*] ?){3,}|```.*)$/;

/** A ruled line or a code fence, which says nothing. */
export function isRule(text: string): boolean {
  return text.length < 200 && RULE.test(text);
}

export function isSentence(text: string): boolean {
  return /[.!?]$/.test(text);
}

/** Whether a line, taken alone, looks like a heading. */
export function looksLikeHeading(text: string): boolean {
  return text.length <= LONGEST_HEADING && (markedLevel(text) !== undefined || isSchedule(bareTitle(text)));
}

/** For each line, the schedule and group that the headings above it give: "## Kitchen", "Daily tasks:". */
export function sectionsOf(lines: { text: string; isItem: boolean }[]): Fields[] {
  const headings = lines.map(({ text, isItem }, at) => {
    if (isItem || text.length > LONGEST_HEADING || isRule(text)) return undefined;
    const next = lines[at + 1];
    const isPlain = looksLikeHeading(text) || (next?.isItem && !isSentence(text));
    const level =
      markedLevel(text) ?? (next && /^(==|--)+.?$/.test(next.text.slice(0, 80)) ? LEVELS.marked : undefined);
    return level || isPlain ? { level: level ?? LEVELS.plain, says: meaningOf(bareTitle(text)) } : undefined;
  });
  // A first heading with no peer is the title of the page, and no group.
  const [first, ...others] = headings.filter((heading) => heading !== undefined);
  if (first && others.every(({ level }) => level > first.level)) delete first.says.group;

  let open: { level: number; says: Fields }[] = [];
  return headings.map((heading) => {
    if (heading) open = [...open.filter(({ level }) => level < heading.level), heading];
    return Object.assign({}, ...open.map(({ says }) => says));
  });
}

function markedLevel(text: string): number | undefined {
  const hashes = /^ {0,3}(#{1,6})(\s|\p{L})/u.exec(text)?.[1];
  return hashes?.length ?? (/:$|^\s*([*_]{1,2})[^\s*_][^*]*\1$/.test(text) ? LEVELS.marked : undefined);
}

function bareTitle(text: string): string {
  return tidy(text.replace(/[#*_:()]|\p{Extended_Pictographic}|\ufe0f|\b(task|chore|job)s?\b|\bdut(y|ies)\b/giu, ' '));
}

function meaningOf(title: string): Fields {
  if (title === '') return {};
  if (isSchedule(title)) return { schedule: title };
  // "Weekly kitchen tasks", "Kitchen (weekly)"
  const schedule = /\b(daily|(bi-?)?(week|fortnight|month|quarter|year)ly)\b/i.exec(title)?.[0];
  if (!schedule) return { group: title };
  return { schedule, group: tidy(title.replace(schedule, '')).replace(/^[-–] | [-–]$/g, '') };
}

/** An unclear schedule counts too, so that the chores under it are asked about and not made weekly. */
export function isSchedule(text: string): boolean {
  if (/^((as|when|if) (needed|required)|ad.?hoc|occasional(ly)?|seasonal(ly)?)$/i.test(text)) return true;
  try {
    return /\p{L}{3}/u.test(text) && readSchedule(text, '2000-01-01', 'mon') !== undefined;
  } catch (error) {
    if (error instanceof InputError) return true;
    throw error;
  }
}
