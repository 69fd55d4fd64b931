import { type CostOracle, nestedCapsOracle } from '../paper/oracles.js';
import type { WeekMember, WeekProblem } from './types.js';

/** A member's cost oracle. A bundle holds a chore's id once for each seat of it. It knows nothing of hard rules. */
export function memberOracle(problem: Pick<WeekProblem, 'chores'>, member: WeekMember): CostOracle<string> {
  const accepted = new Set(member.accepts);
  const ungrouped: string[] = [];
  const groups = new Map<string | undefined, { cap: number; chores: string[] }>(
    Object.entries(member.groupCaps ?? {}).map(([group, cap]) => [group, { cap, chores: [] }]),
  );
  for (const { id, group } of problem.chores) if (accepted.has(id)) (groups.get(group)?.chores ?? ungrouped).push(id);
  return nestedCapsOracle({ cap: member.cap, chores: ungrouped, groups: [...groups.values()] });
}
