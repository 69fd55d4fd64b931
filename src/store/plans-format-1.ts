// Plans of format 1 were made by other rules. They stay as they were stored, and are read for what still has a meaning.
import { z } from 'zod';
import { type Plan, planSchema } from '../rota/planning/plan.js';
import { type Snapshot, snapshotSchema, turnKey } from '../rota/planning/snapshot.js';

const withId = z.array(z.looseObject({ id: z.string() })).default([]);
const turn = z.looseObject({ chore: z.string(), day: z.string().nullable() });

const recordSchema = z.looseObject({
  version: z.literal(1),
  inputs: z.looseObject({
    chores: withId,
    members: z.array(z.looseObject({ id: z.string(), balance: z.number().default(0) })),
  }),
  terms: withId,
  plan: z.looseObject({ assignments: z.array(turn.extend({ member: z.string() })), members: withId }),
  bottlenecks: z.array(z.looseObject({ turns: z.array(turn) })).default([]),
});

/** The result has no targets and no proof. All the days of a stay are one seat in it, with no day. */
export function readFirstFormat(stored: unknown): { snapshot: Snapshot; plan: Plan } {
  const { inputs, plan } = recordSchema.parse(stored);
  const members = inputs.members.map((member) => ({ ...member, history: { balance: member.balance / 1000 } }));
  return {
    snapshot: snapshotSchema.parse({ ...inputs, members, leeway: 'none' }),
    plan: planSchema.parse({ seats: plan.assignments.map((seat) => ({ ...seat, holder: seat.member })) }),
  };
}

export function withoutMember(json: string, memberId: string): string {
  const record = recordSchema.parse(JSON.parse(json));
  const { inputs, terms, plan, bottlenecks } = record;
  const isOther = ({ id }: { id: string }): boolean => id !== memberId;
  const theirs = new Set(plan.assignments.filter(({ member }) => member === memberId).map(turnKey));
  return JSON.stringify({
    ...record,
    inputs: { ...inputs, members: inputs.members.filter(isOther) },
    terms: terms.filter(isOther),
    plan: {
      ...plan,
      assignments: plan.assignments.map((seat) => (seat.member === memberId ? { ...seat, unwanted: false } : seat)),
      members: plan.members.filter(isOther),
    },
    // A shortage of volunteers for a turn that they were given says what they thought of it.
    bottlenecks: bottlenecks.filter(({ turns }) => !turns.some((each) => theirs.has(turnKey(each)))),
  });
}
