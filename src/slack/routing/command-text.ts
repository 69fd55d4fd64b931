import { type IsoDate, isIsoDate } from '../../rota/calendar/dates.js';
import { InputError } from '../../rota/input-error.js';
import { tidy } from '../../rota/text/names.js';

/** A command's text travels in buttons, whose values Slack limits to 2,000 characters, and JSON can double it. */
const LONGEST_COMMAND = 900;
const MENTION = /<@([UW][A-Z0-9]+)(?:\|[^<>]*)?>/;
const WEEK_WORD_FIRST = /^(this|next|last)(?: week)?,? (?!week$)(.+)$/i;
const WEEK_WORD = /(?:^| )(?:(this|next|last)(?: week)?|(\d{4}-\d\d-\d\d))$/i;

export function checkLength(line: string): string {
  if (line.length <= LONGEST_COMMAND) return line;
  throw new InputError(`A command can have at most ${LONGEST_COMMAND} characters. For a list, use “/chores import”.`);
}

export function splitCommand(line: string): { name: string; text: string } {
  const [name = '', ...rest] = tidy(checkLength(line)).split(' ');
  return { name: plainText(name).replace(/[?!.,:]+$/, ''), text: rest.join(' ') };
}

/** Undoes Slack's escaping, and its marking up of links, channels and @here, to give what was typed. */
export function plainText(text: string): string {
  return text
    .replace(/<([@#!]?)([^<>|]*)(?:\|([^<>]*))?>/g, (_, sign: string, target: string, label?: string) =>
      sign === '' ? label || target : (sign === '#' ? '#' : '@') + (label || target).replace(/^@/, ''),
    )
    .replaceAll('&lt;', '<')
    .replaceAll('&gt;', '>')
    .replaceAll('&amp;', '&');
}

/** What Slack would send for plain text. */
export function escaped(text: string): string {
  return text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
}

/** Takes every mention out of a command's text, with the words that only join them: "for @Ann and @Bo". */
export function splitMentions(text: string): { slackIds: string[]; rest: string } {
  const one = `${MENTION.source},?`;
  const slackIds = [...text.matchAll(new RegExp(MENTION, 'g'))].flatMap(([, slackId]) => slackId ?? []);
  const run = new RegExp(`(?:\\b(?:for|by) )?${one}(?: ?(?:and |or |&amp; |[+/] ?)?${one})*`, 'g');
  return { slackIds: [...new Set(slackIds)], rest: tidy(plainText(text.replace(run, ' '))) };
}

/** Takes the first mention out of a command's text. The rest comes back as plain text. */
export function splitMention(text: string): { slackId: string | undefined; rest: string } {
  return { slackId: MENTION.exec(text)?.[1], rest: tidy(plainText(text.replace(MENTION, ' '))) };
}

export type WeekWord = 'this' | 'next' | 'last' | { date: IsoDate };

/** Takes "next", "last week" or a date off the end of plain text. */
export function splitWeek(text: string): { week: WeekWord | undefined; rest: string } {
  const [whole, word, date] = WEEK_WORD.exec(text) ?? [];
  if (whole === undefined) return { week: undefined, rest: text };
  const rest = text.slice(0, -whole.length);
  if (date === undefined) return { week: word?.toLowerCase() as WeekWord, rest };
  if (!isIsoDate(date) || date < '2000' || date > '2200') throw new InputError(`${date} is not a date that I can use.`);
  return { week: { date }, rest };
}

/** Takes "next" or "last week" off the start of plain text. */
export function splitLeadingWeek(text: string): { week: WeekWord | undefined; rest: string } {
  const [, word, rest = text] = WEEK_WORD_FIRST.exec(text) ?? [];
  return { week: word?.toLowerCase() as WeekWord | undefined, rest };
}
