import { createHash } from 'node:crypto';
import type { WeekChore, WeekMember, WeekProblem } from '../../allocator/index.js';
import { turnsOf } from '../../allocator/week/week.js';
import { fromThousandths } from '../thousandths.js';
import type { MemberTerms, PlanningMember, PlanRecord } from './plan-record.js';
import { turnKey } from './turns.js';

/** The week as the allocator is given it. References to chores, turns and people who are not in it are dropped. */
export function problemOf({ inputs, terms }: Pick<PlanRecord, 'inputs' | 'terms'>): WeekProblem {
  const termsById = new Map(terms.map((member) => [member.id, member]));
  const toWeekMember = memberConverter(inputs.chores);
  const members = byLot(inputs.members, inputs.week)
    .filter(({ id, held }) => termsById.has(id) || held?.length)
    .map((member) => toWeekMember(member, termsById.get(member.id)));
  const ids = new Set(members.map(({ id }) => id));
  const chores = inputs.chores.map((chore) =>
    chore.only ? { ...chore, only: chore.only.filter((id) => ids.has(id)) } : chore,
  );
  const malfare = inputs.mode === 'willing' && inputs.malfare !== undefined ? { malfare: inputs.malfare } : {};
  return { mode: inputs.mode, ...malfare, chores, members };
}

/** The allocator settles exact ties by position, so each week draws a new order. */
function byLot(members: readonly PlanningMember[], week: string | undefined): readonly PlanningMember[] {
  if (week === undefined) return members;
  return members
    .map((member) => ({ member, lot: createHash('sha256').update(`${week} ${member.id}`).digest().readUIntBE(0, 6) }))
    .sort((a, b) => a.lot - b.lot)
    .map(({ member }) => member);
}

function memberConverter(chores: WeekChore[]): (member: PlanningMember, terms?: MemberTerms) => WeekMember {
  const choreIds = chores.map(({ id }) => id);
  const known = new Set(choreIds);
  const turns = new Set(chores.flatMap((chore) => turnsOf(chore).map(({ day }) => turnKey({ chore: chore.id, day }))));
  const days = new Set(chores.flatMap((chore) => chore.days ?? []));
  const groups = new Set(chores.flatMap(({ group }) => group ?? []));
  const within = (values: Record<string, number> | undefined, keys: Set<string>): Record<string, number> =>
    Object.fromEntries(Object.entries(values ?? {}).filter(([key]) => keys.has(key)));

  return (member, terms) => {
    const held = (member.held ?? []).filter((seat) => turns.has(turnKey(seat)));
    // Someone with no terms is away all week: they keep what they hold and get nothing more.
    const maxLoad = terms ? terms.maxLoad : 0;
    const cap = terms?.cap ?? member.cap;
    return {
      id: member.id,
      weight: terms ? fromThousandths((terms.weight ?? terms.share).total) : 1,
      share: terms ? fromThousandths(terms.share.total) : 1,
      accepts: member.accepts?.filter((id) => known.has(id)) ?? choreIds,
      ...(cap === undefined ? {} : { cap }),
      groupCaps: within(member.groupCaps, groups),
      cannot: member.cannot?.filter((id) => known.has(id)) ?? [],
      away: member.away?.filter((day) => days.has(day)) ?? [],
      recent: within(member.recent, known),
      held,
      ...(maxLoad === undefined ? {} : { maxLoad }),
    };
  };
}
