import type { Actor, Scope } from '../../../actions/scope.js';
import type { Chore } from '../../../rota/chore.js';
import { nameKey, unquote } from '../../../rota/text/names.js';
import { chores, choresOf } from '../../../store/chores.js';
import { choreCalled } from '../chores/chores.js';
import { areDays } from './typed-days.js';

/** What follows a booking's dates: " from On-call", or nothing if it is from every chore. */
export function fromChore({ db }: Scope, choreId: number | null): string {
  return choreId === null ? '' : ` from ${chores.get(db, choreId).name}`;
}

/** Takes "from On-call" off either end of some dates, which may have a "from" of their own: "a week from Monday". */
export function splitFromChore(actor: Actor, text: string): { chore: Chore | null; dates: string } {
  const words = text.split(' ');
  const phrase = (start: number, end?: number): string => words.slice(start, end).join(' ');
  const froms = words.flatMap((word, at) => (word.toLowerCase() === 'from' ? at : []));
  const last = froms.at(-1);
  if (last === undefined || areDays(actor, text)) return { chore: null, dates: text };

  const byName = new Map(choresOf(actor.db, actor.rota.id).map((chore) => [nameKey(chore.name), chore]));
  for (const at of froms) {
    for (let end = words.length; end > at + 1; end--) {
      const chore = byName.get(unquote(nameKey(phrase(at + 1, end))));
      if (chore) return { chore, dates: `${phrase(0, at)} ${phrase(end)}`.trim() };
    }
  }
  // Only after whole dates can the rest be taken for the start of a chore's name, or for a misspelt one.
  const rest = phrase(last + 1);
  // "Lunch" reads as part of a day, but shifts are named for those.
  const startsAName = [...byName.keys()].some((name) => name.startsWith(`${nameKey(rest)} `));
  if (!areDays(actor, phrase(0, last)) || (areDays(actor, rest) && !startsAName)) return { chore: null, dates: text };
  return { chore: choreCalled(actor, rest), dates: phrase(0, last) };
}
