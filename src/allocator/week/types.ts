/** One week to plan. Only the ids are required. */
export interface WeekProblem {
  /** `willing` (the default) hands out the fewest unwanted seats; `even` gives everyone the same load. */
  mode?: 'willing' | 'even';
  /** In `willing` mode, minimise Σ weight × (cost / weight)^malfare instead of leximin. A whole number from 1. */
  malfare?: number;
  /** Among otherwise equal plans, and before repeats, the fewest seats that are off their holder's `accepts` list. */
  listsFirst?: boolean;
  chores: WeekChore[];
  members: WeekMember[];
}

export interface WeekChore {
  id: string;
  group?: string;
  /** Seats in each turn. Default 1. */
  people?: number;
  /** One turn on each of these days (weekday names or ISO dates). Without any, one turn at any time. */
  days?: string[];
  /** Points for each seat. To `solveWeek` they only decide which seats are marked unwanted. Default 1. */
  effort?: number;
  /** Overrides `people` on single days. */
  peopleOn?: Record<string, number>;
  /** The only members who may take it. A hard rule. */
  only?: string[];
  /** Nobody gets two chores with the same `apart` on one day, or two of them that have no day. A hard rule. */
  apart?: string;
}

export interface WeekMember {
  id: string;
  /** Capacity for unwanted seats: a larger weight gets more. Up to three decimals. Default 1. */
  weight?: number;
  /** Capacity for seats of any kind. Up to three decimals. Default: the weight. */
  share?: number;
  /** Chores they are happy to do. */
  accepts?: string[];
  /** How many seats they are happy to do. Not a guarantee: more count as unwanted. */
  cap?: number;
  groupCaps?: Record<string, number>;
  /** Chores they never get. */
  cannot?: string[];
  /** Days on which they get nothing. */
  away?: string[];
  /** By chore, the days on which they never get it. */
  cannotOn?: Record<string, string[]>;
  /** Their fair number of seats. Only coverage and the hard rules take a load outside it. */
  range?: [least: number, most: number];
  /** How much of each chore they did lately, in whole numbers. */
  recent?: Record<string, number>;
  /** Seats that stay theirs and count in every goal, even where they break one of this member's hard rules. */
  held?: { chore: string; day?: string | null }[];
  /** They get no seat that would take their load above this, even if it stays uncovered. */
  maxLoad?: number;
}

/** A chore on one of its days, or at any time (`null`). */
export interface Turn {
  chore: string;
  day: string | null;
}

export interface Assignment extends Turn {
  member: string;
  unwanted: boolean;
}

/** Every list follows the order of the problem: by chore, then day, then member. */
export interface WeekPlan {
  assignments: Assignment[];
  uncovered: (Turn & { seats: number })[];
  members: { id: string; load: number; cost: number }[];
  /** A search, for `apart` or by `refineWeek`, was cut short. No plan covers more, but one may do better otherwise. */
  unproved?: true;
}

/**
 * Turns that compete for too few people. Held seats are in neither number: they only use up their holders' limits.
 * Over all bottlenecks of a kind, `needed − covered` adds up to the uncovered seats, or, in `willing` mode, to the
 * cost that the plan adds to that of the held seats. With `range` or `apart` it can fall short of that cost.
 */
export interface Bottleneck {
  /** `uncovered`: the hard rules leave too few people. `volunteers`: too few of those people are happy to do it. */
  kind: 'volunteers' | 'uncovered';
  turns: Turn[];
  /** The open seats of these turns. For `volunteers`, less those that stay uncovered. */
  needed: number;
  /** The most of them that can be filled: at all (`uncovered`), or at no cost (`volunteers`). Below `needed`. */
  covered: number;
  /** Who fills those `covered` seats. None of them can take one more. */
  members: string[];
}
