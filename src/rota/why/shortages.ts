import { groupBy } from '../lists.js';
import { HardRules } from '../planning/hard-rules.js';
import { oraclesOf } from '../planning/oracles.js';
import { isPresent, type Snapshot } from '../planning/snapshot.js';

export interface Shortage {
  chore: string;
  /** Too few can do it, or too few of those who can are happy to. */
  kind: 'able' | 'willing';
}

/**
 * The chores that too few people can do or offer. That is: if those people did nothing else, their shares of the week
 * would still not cover it. It is a hint for managers, and names nobody.
 */
export function shortagesIn(snapshot: Snapshot): Shortage[] {
  const { chores, members, open, held } = snapshot;
  const rules = new HardRules({ ...snapshot, held: [] });
  const oracles = oraclesOf(snapshot);
  const present = members.filter(isPresent);
  const effortOf = new Map(chores.map(({ id, effort }) => [id, effort]));
  const seatsOf = groupBy([...open, ...held], ({ chore }) => chore);
  const allWeight = present.reduce((total, { weight }) => total + weight, 0);
  const allPoints = [...open, ...held].reduce((total, { chore }) => total + (effortOf.get(chore) ?? 0), 0);

  return chores.flatMap(({ id, effort, owner }): Shortage[] => {
    const seats = seatsOf.get(id);
    if (!seats || owner !== undefined) return [];
    const people = Math.max(...seats.map(({ slot }) => slot + 1));
    const isEnough = (some: typeof present): boolean =>
      some.length >= people &&
      (some.reduce((total, { weight }) => total + weight, 0) / allWeight) * allPoints >= effort * seats.length - 1e-6;
    const able = present.filter((member) => seats.some((seat) => rules.mayHold({ ...member, away: [] }, seat)));
    if (!isEnough(able)) return [{ chore: id, kind: 'able' }];
    return isEnough(able.filter((member) => oracles(member.id).caps.accepts.includes(id)))
      ? []
      : [{ chore: id, kind: 'willing' }];
  });
}
