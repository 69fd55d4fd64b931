// Reads Slack's mrkdwn into rich text elements. The page loads this file too, so it imports only types and emoji.
import type { Inline } from './blocks.js';
import type { TextObject } from './elements.js';
import { emojiCalled, withEmojiShown } from './emoji.js';

type Style = { bold?: boolean; italic?: boolean; strike?: boolean };
type Range = 'here' | 'channel' | 'everyone';

const MARKS: Record<string, Style> = { '*': { bold: true }, _: { italic: true }, '~': { strike: true } };
const TOKEN = new RegExp(
  [
    '<(?<reference>[^<>\\s][^<>]*)>',
    '```(?<fenced>[^`]+)```',
    '`(?<code>[^`\\n]+)`',
    '(?<![\\p{L}\\d])(?<mark>[*_~])(?<marked>\\S|\\S[^\\n]*?\\S)\\k<mark>(?![\\p{L}\\d])',
    '(?<![\\p{L}\\d])@(?<bare>here|channel|everyone)\\b',
    '(?<![\\p{L}\\d]):(?<emoji>[a-z][a-z\\d_+-]*):',
  ].join('|'),
  'gu',
);

export const escapeText = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

const decode = (text: string): string => text.replaceAll('&lt;', '<').replaceAll('&gt;', '>').replaceAll('&amp;', '&');

function reference(inside: string, style: Style): Inline {
  const [target = '', label] = inside.split('|');
  if (target.startsWith('@')) return { type: 'user', user_id: target.slice(1), style };
  if (target.startsWith('#')) return { type: 'channel', channel_id: target.slice(1), style };
  if (target.startsWith('!subteam^')) return { type: 'usergroup', usergroup_id: target.slice(9), style };
  if (/^!(here|channel|everyone)$/.test(target)) return { type: 'broadcast', range: target.slice(1) as Range };
  if (target.startsWith('!')) return { type: 'text', text: decode(label ?? target), style };
  return { type: 'link', url: decode(target), text: label && decode(label), style };
}

function parse(source: string, verbatim: boolean, style: Style): Inline[] {
  const inlines: Inline[] = [];
  let read = 0;
  const readTo = (end: number): void => {
    if (end > read) inlines.push({ type: 'text', text: decode(source.slice(read, end)), style });
  };
  for (const match of source.matchAll(TOKEN)) {
    const found = match.groups ?? {};
    if (found.bare && verbatim) continue;
    readTo(match.index);
    read = match.index + match[0].length;
    const code = found.fenced ?? found.code;
    if (code) inlines.push({ type: 'text', text: decode(code), style: { code: true } });
    if (found.reference) inlines.push(reference(found.reference, style));
    if (found.bare) inlines.push({ type: 'broadcast', range: found.bare as Range });
    if (found.emoji) inlines.push({ type: 'emoji', name: found.emoji });
    if (found.mark && found.marked) inlines.push(...parse(found.marked, verbatim, { ...style, ...MARKS[found.mark] }));
  }
  readTo(source.length);
  return inlines;
}

/** Slack is not known to break a line in plain text, so the sandbox does not. */
export function plainlyShown(text: TextObject): string {
  const line = text.text.replaceAll('\n', ' ');
  return 'emoji' in text && text.emoji ? withEmojiShown(line) : line;
}

export function inlinesOf(text: TextObject): Inline[] {
  if (text.type === 'plain_text') return [{ type: 'text', text: plainlyShown(text) }];
  return parse(text.text, text.verbatim ?? false, {});
}

/** How an element reads. `nameOf` gives the name of a user, channel or user group. */
export function inlineText(inline: Inline, nameOf: (id: string) => string): string {
  switch (inline.type) {
    case 'text':
      return inline.text;
    case 'link':
      return inline.text || inline.url;
    case 'user':
      return `@${nameOf(inline.user_id)}`;
    case 'usergroup':
      return `@${nameOf(inline.usergroup_id)}`;
    case 'channel':
      return `#${nameOf(inline.channel_id)}`;
    case 'broadcast':
      return `@${inline.range}`;
    case 'emoji':
      return emojiCalled(inline.name);
  }
}
