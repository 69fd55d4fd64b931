import type { PlanRecord, Turn } from '../fairness/plan-record.js';
import { turnKey } from '../fairness/turns.js';
import { counted, listed } from '../text/words.js';
import type { Explanation } from './explain.js';
import { bounded, type Names } from './words.js';

const MOST_BOTTLENECKS = 5;
const DAYS_IN_WEEK = 7;

/** Why anything was unwanted, and what was left uncovered beside the member's seats. */
export function shortageLines(record: PlanRecord, { bottlenecks, seats }: Explanation, names: Names): string[] {
  // With loads limited, a volunteer may be needed for a chore that nobody else can cover.
  const volunteers = record.guard ? 'with so many away, volunteers could be spared for' : 'volunteers cover';
  const lines = bottlenecks.map(({ kind, turns, needed, covered }) => {
    const chores = choreNames(record, turns, names);
    const need = `${listed(chores)} ${chores.length === 1 ? 'needs' : 'need'} ${counted(needed, 'person', 'people')}`;
    return kind === 'volunteers'
      ? `${need}; ${volunteers} ${covered || 'none'}.`
      : `${need}; only ${covered} could be found, so ${needed - covered} stayed open.`;
  });
  const short = new Set(bottlenecks.flatMap(({ kind, turns }) => (kind === 'volunteers' ? turns.map(turnKey) : [])));
  const rest = seats.filter((seat) => seat.unwanted && !seat.held && !short.has(turnKey(seat)));
  if (record.inputs.mode === 'even' && !record.erased && rest.length > 0) {
    const chores = [...new Set(rest.map(({ chore }) => chore))].map(names.choreName);
    return [...bounded(lines, MOST_BOTTLENECKS), `You were given ${listed(chores)} to keep loads even.`];
  }
  return bounded(lines, MOST_BOTTLENECKS);
}

/** Names days only where some of a chore's days are not short. */
function choreNames({ inputs }: PlanRecord, turns: readonly Turn[], { choreName, dayName }: Names): string[] {
  const short = new Set(turns.map(turnKey));
  const ids = new Set(turns.map(({ chore }) => chore));
  return inputs.chores
    .filter(({ id }) => ids.has(id))
    .map(({ id, days = [] }) => {
      const shortDays = days.filter((day) => short.has(turnKey({ chore: id, day })));
      if (shortDays.length === days.length) return choreName(id);
      return `${choreName(id)} (${listed(shortDays.map(dayName), DAYS_IN_WEEK)})`;
    });
}
