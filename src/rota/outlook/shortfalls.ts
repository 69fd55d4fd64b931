import type { Chore } from '../chore.js';
import { groupBy, sum } from '../lists.js';
import type { Member } from '../member.js';
import type { Need, Outlook } from './outlook.js';

// These keep the search short, since Slack is waiting.
const MOST_SETS_TRIED = 10;
const MOST_PAIRS_OF_PLACE_AND_PERSON = 100_000;

/** Some people who are the only ones for more seats than they can take between them. */
export interface Shortfall {
  people: Member[];
  /** Those of them who could take more, but for their limit. */
  limited: Member[];
  chores: Chore[];
  /** How many seats too many. */
  open: number;
}

/**
 * Where one week's needs fail Hall's condition, worst first. It tries the smallest sets of candidates for one seat,
 * and then everyone together, so it can miss a shortfall but never invents one. For a very large rota it only adds up.
 */
export function shortfalls(outlook: Outlook, needs: Need[], limitOf: (member: Member) => number): Shortfall[] {
  const { people } = outlook;
  if (needs.length * people.length > MOST_PAIRS_OF_PLACE_AND_PERSON) {
    const open = needs.length - sum(people, limitOf);
    return open > 0 ? [{ people, limited: people, chores: choresOf(needs), open }] : [];
  }
  // Nobody holds two seats of one sitting. One with enough candidates who have no limit is sure to be filled.
  const doubtful = [...groupBy(needs, sittingOf).values()].flatMap((sitting) =>
    sitting.filter((need) => {
      const able = outlook.ableTo(need);
      return able.length > 0 && able.filter((member) => limitOf(member) === Infinity).length < sitting.length;
    }),
  );
  const sets = [...new Set(doubtful.map((need) => outlook.ableTo(need)))].sort(
    (one, other) => one.length - other.length,
  );
  return [...sets.slice(0, MOST_SETS_TRIED), people]
    .map((candidates) => {
      const among = new Set(candidates);
      const isTheirs = (need: Need): boolean =>
        candidates === people ||
        (outlook.ableTo(need).length <= among.size && outlook.ableTo(need).every((member) => among.has(member)));
      return shortfallOf(outlook, doubtful.filter(isTheirs), limitOf);
    })
    .filter(({ open }) => open > 0)
    .sort((one, other) => other.open - one.open);
}

function shortfallOf(outlook: Outlook, needs: Need[], limitOf: (member: Member) => number): Shortfall {
  const sittings = new Map<Member, number>();
  for (const sitting of groupBy(needs, sittingOf).values()) {
    const lists = [...new Set(sitting.map((need) => outlook.ableTo(need)))];
    const able = lists.length > 1 ? new Set(lists.flat()) : (lists[0] ?? []);
    for (const member of able) sittings.set(member, (sittings.get(member) ?? 0) + 1);
  }
  return {
    people: [...sittings.keys()],
    limited: [...sittings].flatMap(([member, count]) => (count > limitOf(member) ? member : [])),
    chores: choresOf(needs),
    open: needs.length - sum([...sittings], ([member, count]) => Math.min(count, limitOf(member))),
  };
}

function choresOf(needs: Need[]): Chore[] {
  return [...new Set(needs.map(({ chore }) => chore))];
}

/** A chore's turn, together with that day's turns of the chores that it is kept apart from. */
function sittingOf({ chore, day }: Need): string {
  return chore.apart === null ? `${day} chore ${chore.id}` : `${day} apart ${chore.apart}`;
}
