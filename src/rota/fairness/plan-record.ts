import { z } from 'zod';
import type { LateWeek } from './lately.js';
import { turnKey } from './turns.js';

// The stored format. It is spelled out here, apart from the allocator's own schemas, because it must stay
// readable for ever, whatever those come to accept.

export const RECORD_VERSION = 1;

const ids = z.array(z.string());
const counts = z.record(z.string(), z.number());
const turn = z.object({ chore: z.string(), day: z.string().nullable() });
const lateWeek: z.ZodType<LateWeek> = z.tuple([z.string(), z.number(), z.number()]);

const chore = z.object({
  id: z.string(),
  group: z.string().optional(),
  people: z.number().optional(),
  days: ids.optional(),
  effort: z.number().optional(),
  peopleOn: counts.optional(),
  only: ids.optional(),
});

const member = z.object({
  id: z.string(),
  /** The base weight. */
  weight: z.number(),
  presence: z.number(),
  /** In thousandths of a point. */
  balance: z.number(),
  /** Absent: has never answered, and so accepts every chore. */
  accepts: ids.optional(),
  /** Absent: up to the fair share. */
  cap: z.number().optional(),
  groupCaps: counts.optional(),
  cannot: ids.optional(),
  away: ids.optional(),
  recent: counts.optional(),
  held: z.array(z.object({ chore: z.string(), day: z.string().nullable().optional() })).optional(),
  lately: z.array(lateWeek).optional(),
});

const inputs = z.object({
  /** The week's first date, or any other name for it. It draws the lots that settle exact ties. */
  week: z.string().optional(),
  mode: z.enum(['willing', 'even']),
  credit: z.number(),
  malfare: z.number().optional(),
  chores: z.array(chore),
  members: z.array(member),
});

/** In thousandths: total = 1000 + fair − ahead − deferred − offered + raised. */
const sumOfTerms = z.object({
  /** The member's part of the work. */
  fair: z.number(),
  ahead: z.number(),
  /** Catching up that is left for later weeks. */
  deferred: z.number(),
  /** Credit for what they volunteer for this week. Always 0 in a share. */
  offered: z.number(),
  /** What it took to reach the least weight. */
  raised: z.number(),
  total: z.number(),
});

const memberTerms = z.object({
  id: z.string(),
  share: sumOfTerms,
  /** The adjusted weight. Absent in `even` mode, which uses the share alone. */
  weight: sumOfTerms.optional(),
  /** The member's own cap, or else their fair share. */
  cap: z.number(),
  /** Set while over half the team is away. */
  maxLoad: z.number().optional(),
});

const plan = z.object({
  assignments: z.array(turn.extend({ member: z.string(), unwanted: z.boolean() })),
  uncovered: z.array(turn.extend({ seats: z.number() })),
  members: z.array(z.object({ id: z.string(), load: z.number(), cost: z.number() })),
});

const bottleneck = z.object({
  kind: z.enum(['volunteers', 'uncovered']),
  turns: z.array(turn),
  needed: z.number(),
  covered: z.number(),
});

const planRecord = z.object({
  version: z.literal(RECORD_VERSION),
  inputs,
  /** For each member with any presence. */
  terms: z.array(memberTerms),
  /** What the adjusted weights share out, in thousandths: all that was offered, and all unwanted seats. */
  work: z.number().optional(),
  plan,
  bottlenecks: z.array(bottleneck),
  /** Present when over half the team is away. `leftOpen` counts the seats that only the limit on loads kept open. */
  guard: z.object({ leftOpen: z.number() }).optional(),
  /** Someone has been forgotten, so the week cannot be planned again as it was, and bottlenecks may be missing. */
  erased: z.literal(true).optional(),
});

export type PlanningMember = z.infer<typeof member>;
export type WeekInputs = z.infer<typeof inputs>;
export type Sum = z.infer<typeof sumOfTerms>;
export type MemberTerms = z.infer<typeof memberTerms>;
export type PlanRecord = z.infer<typeof planRecord>;
export type Turn = z.infer<typeof turn>;
export type Assignment = PlanRecord['plan']['assignments'][number];

/** Reads a record from the JSON text that it was stored as. */
export function readPlanRecord(json: string): PlanRecord {
  const stored: unknown = JSON.parse(json);
  const { version } = z.object({ version: z.number() }).parse(stored);
  if (version > RECORD_VERSION) {
    throw new Error(`This plan was stored by a newer Fair Chores (plan format ${version}). Upgrade to read it.`);
  }
  return planRecord.parse(stored);
}

/** The record with no trace of one member but the seats that they were given. */
export function withoutPreferences(record: PlanRecord, memberId: string): PlanRecord {
  const isOther = ({ id }: { id: string }): boolean => id !== memberId;
  if (record.inputs.members.every(isOther)) return record;
  const theirs = new Set(record.plan.assignments.filter(({ member }) => member === memberId).map(turnKey));
  return {
    ...record,
    inputs: { ...record.inputs, members: record.inputs.members.filter(isOther) },
    terms: record.terms.filter(isOther),
    plan: {
      ...record.plan,
      assignments: record.plan.assignments.map((seat) =>
        seat.member === memberId ? { ...seat, unwanted: false } : seat,
      ),
      members: record.plan.members.filter(isOther),
    },
    // A shortage of volunteers for a turn that they were given says what they thought of it.
    bottlenecks: record.bottlenecks.filter(({ turns }) => !turns.some((turn) => theirs.has(turnKey(turn)))),
    erased: true,
  };
}
