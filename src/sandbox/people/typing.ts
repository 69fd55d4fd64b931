import { handleOf } from '../api/objects.js';
import { escapeText } from '../block-kit/mrkdwn.js';
import type { Workspace } from '../workspace.js';

/** What may follow `@` or `#`, and what Slack sends in its place. */
function referencesIn(workspace: Workspace): [typed: string, sent: string][] {
  const users = [...workspace.users.values()].flatMap((user): [string, string][] => {
    const sent = `<@${user.id}|${escapeText(handleOf(user))}>`;
    return [
      [`@${user.name}`, sent],
      [`@${handleOf(user)}`, sent],
    ];
  });
  return [
    ...users,
    ...[...workspace.channels.values()].map(({ id, name }): [string, string] => [`#${name}`, `<#${id}|${name}>`]),
    ...[...workspace.groups.values()].map(({ id, handle }): [string, string] => [
      `@${handle}`,
      `<!subteam^${id}|@${handle}>`,
    ]),
    ...['here', 'channel', 'everyone'].map((range): [string, string] => [`@${range}`, `<!${range}>`]),
  ];
}

function linkReference(part: string, references: [string, string][]): string {
  const lowered = part.toLowerCase();
  const [longest] = references
    .filter(([typed]) => lowered.startsWith(typed.toLowerCase()) && !/[\p{L}\d]/u.test(part.charAt(typed.length)))
    .sort(([a], [b]) => b.length - a.length);
  return longest ? longest[1] + escapeUnlinked(part.slice(longest[0].length)) : escapeUnlinked(part);
}

const escapeUnlinked = (text: string): string => escapeText(text).replaceAll(/\bhttps?:\/\/\S+/g, '<$&>');

/** Typed text as Slack passes it on under `should_escape`: names become ids, and `&<>` become entities. */
export function encodeTyped(text: string, workspace: Workspace): string {
  const references = /[@#]/.test(text) ? referencesIn(workspace) : [];
  return text
    .split(/(?<![\p{L}\d/])(?=[@#])/u)
    .map((part) => linkReference(part, references))
    .join('');
}
