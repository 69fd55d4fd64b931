import { handleOf } from '../api/objects.js';
import { withEmojiCodes } from '../block-kit/emoji.js';
import { escapeText } from '../block-kit/mrkdwn.js';
import type { Workspace } from '../workspace.js';

const BROADCASTS = [{ name: 'here' }, { name: 'channel' }, { name: 'everyone' }];

const escapeUnlinked = (text: string): string => escapeText(text).replaceAll(/\bhttps?:\/\/\S+/g, '<$&>');

/** Links the longest name that follows the `@` or `#` at the start of `part`. A dot may stand for a space. */
function linkName(part: string, { users, channels, groups }: Workspace): string {
  const typed = part.slice(1).toLowerCase();
  const spaced = typed.replaceAll('.', ' ');
  let best = { length: 0, link: '' };

  function consider<T extends { name: string }>(things: Iterable<T>, link: (thing: T) => string): void {
    for (const thing of things) {
      const name = thing.name.toLowerCase();
      const matches =
        (typed.startsWith(name) || spaced.startsWith(name)) && !/^[\p{L}\d]/u.test(typed.slice(name.length));
      if (matches && name.length >= best.length) best = { length: name.length + 1, link: link(thing) };
    }
  }

  if (part.startsWith('#')) consider(channels.values(), ({ id, name }) => `<#${id}|${name}>`);
  if (part.startsWith('@')) {
    const handles = [...groups.values()].map(({ id, handle }) => ({ id, name: handle }));
    consider(users.values(), (user) => `<@${user.id}|${escapeText(handleOf(user))}>`);
    consider(handles, ({ id, name }) => `<!subteam^${id}|@${name}>`);
    consider(BROADCASTS, ({ name }) => `<!${name}>`);
  }
  return best.link + escapeUnlinked(part.slice(best.length));
}

/** Typed text as Slack passes it on under `should_escape`: names become ids, emoji become codes, and `&<>` become entities. */
export function encodeTyped(text: string, workspace: Workspace): string {
  return withEmojiCodes(text)
    .split(/(?<![\p{L}\d/])(?=[@#])/u)
    .map((part) => linkName(part, workspace))
    .join('');
}
