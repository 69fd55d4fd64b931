import { compareDays } from './days.js';
import { limit, thousandths, wholeNumber } from './numbers.js';
import type { Turn, WeekChore, WeekMember, WeekProblem } from './types.js';

/** What a member thinks of a chore, as bits. Both can be set, as a held seat may be barred and still be accepted. */
const ACCEPTS = 1;
const BARRED = 2;

/** A problem with its names resolved, ready for the solver's inner loops. */
export interface ResolvedWeek {
  chores: ResolvedChore[];
  /** By chore, then day. */
  turns: ResolvedTurn[];
  members: ResolvedMember[];
  held: Placement[];
}

export interface ResolvedChore {
  id: string;
  group: string | undefined;
  effort: number;
  turns: ResolvedTurn[];
  /** By member index. */
  stance: Uint8Array;
  /** By member index: their `recent` count, plus the seats of it that they hold. */
  done: Int32Array;
}

export interface ResolvedDay {
  label: string | null;
  /** In calendar order. "Any time" comes last. */
  index: number;
  /** By member index. */
  away: Uint8Array;
}

export interface ResolvedTurn {
  index: number;
  chore: ResolvedChore;
  day: ResolvedDay;
  people: number;
  holders: ResolvedMember[];
}

export interface ResolvedMember {
  id: string;
  index: number;
  /** In thousandths, so that they compare exactly. */
  weight: number;
  share: number;
  cap: number;
  groupCaps: Map<string | undefined, number>;
  maxLoad: number;
}

/** A member in one seat of a turn. */
export interface Placement {
  turn: ResolvedTurn;
  member: ResolvedMember;
}

export const openSeats = (turn: ResolvedTurn): number => turn.people - turn.holders.length;

export const accepts = (member: ResolvedMember, chore: ResolvedChore): boolean =>
  (chore.stance[member.index]! & ACCEPTS) !== 0;

export const mayTake = (member: ResolvedMember, turn: ResolvedTurn): boolean =>
  (turn.chore.stance[member.index]! & BARRED) === 0 && turn.day.away[member.index] === 0;

export const plainTurn = (turn: ResolvedTurn): Turn => ({ chore: turn.chore.id, day: turn.day.label });

/** Each turn of a chore, with the number of its seats. */
export function turnsOf(chore: WeekChore): { day: string | null; people: number }[] {
  const { people = 1, peopleOn = {}, days = [] } = chore;
  if (days.length === 0) return [{ day: null, people }];
  return [...new Set(days)].map((day) => ({ day, people: Object.hasOwn(peopleOn, day) ? peopleOn[day]! : people }));
}

export function countSeats(problem: Pick<WeekProblem, 'chores'>): number {
  return problem.chores.flatMap(turnsOf).reduce((seats, turn) => seats + turn.people, 0);
}

function findTurn(chore: ResolvedChore | undefined, day: string | null | undefined): ResolvedTurn | undefined {
  return chore?.turns.find((turn) => turn.day.label === (day ?? null));
}

export function byId<Item extends { id: string }>(items: Item[], what: string): Map<string, Item> {
  const found = new Map<string, Item>();
  for (const item of items) {
    if (found.has(item.id)) throw new RangeError(`Two ${what} have the id "${item.id}".`);
    found.set(item.id, item);
  }
  return found;
}

/** Preferences about chores, groups and days that this week lacks are ignored. */
export function resolveWeek(problem: WeekProblem): ResolvedWeek {
  const members = problem.members.map(resolveMember);
  const membersById = byId(members, 'members');
  const labels = [...new Set(problem.chores.flatMap((chore) => chore.days ?? []))].sort(compareDays);
  const days = new Map(
    [...labels, null].map((label, index) => [label, { label, index, away: new Uint8Array(members.length) }]),
  );
  const chores = problem.chores.map((chore) => resolveChore(chore, days, membersById));
  const choresById = byId(chores, 'chores');
  const turns = chores.flatMap((chore) => chore.turns);
  for (const [index, turn] of turns.entries()) turn.index = index;

  const held: Placement[] = [];
  for (const member of members) {
    const source = problem.members[member.index]!;
    recordPreferences(source, member.index, choresById, days);
    for (const seat of source.held ?? []) held.push(hold(member, seat, choresById));
  }
  return { chores, turns, members, held };
}

function resolveMember(member: WeekMember, index: number): ResolvedMember {
  const { id, weight = 1, share = weight, groupCaps = {} } = member;
  return {
    id,
    index,
    weight: thousandths(weight, `The weight of "${id}"`),
    share: thousandths(share, `The share of "${id}"`),
    cap: limit(member.cap, `The cap of "${id}"`),
    groupCaps: new Map(Object.entries(groupCaps).map(([group, cap]) => [group, limit(cap, `A group cap of "${id}"`)])),
    maxLoad: limit(member.maxLoad, `The maxLoad of "${id}"`),
  };
}

function resolveChore(
  source: WeekChore,
  days: Map<string | null, ResolvedDay>,
  members: Map<string, ResolvedMember>,
): ResolvedChore {
  const { id, group, effort = 1, only } = source;
  const stance = new Uint8Array(members.size).fill(only ? BARRED : 0);
  for (const member of only ?? []) if (members.has(member)) stance[members.get(member)!.index] = 0;

  const chore: ResolvedChore = { id, group, effort, turns: [], stance, done: new Int32Array(members.size) };
  for (const turn of turnsOf(source)) {
    const people = wholeNumber(turn.people, `The number of people for "${id}"`);
    chore.turns.push({ index: 0, chore, day: days.get(turn.day)!, people, holders: [] });
  }
  chore.turns.sort((a, b) => a.day.index - b.day.index);
  return chore;
}

function recordPreferences(
  member: WeekMember,
  index: number,
  chores: Map<string, ResolvedChore>,
  days: Map<string | null, ResolvedDay>,
): void {
  const mark = (ids: string[] | undefined, bit: number): void => {
    for (const id of ids ?? []) {
      const chore = chores.get(id);
      if (chore) chore.stance[index]! |= bit;
    }
  };
  mark(member.accepts, ACCEPTS);
  mark(member.cannot, BARRED);
  for (const label of member.away ?? []) if (days.has(label)) days.get(label)!.away[index] = 1;
  const what = `Each recent count of "${member.id}"`;
  for (const [id, count] of Object.entries(member.recent ?? {})) {
    if (chores.has(id)) chores.get(id)!.done[index] = wholeNumber(count, what);
  }
}

function hold(
  member: ResolvedMember,
  { chore, day }: NonNullable<WeekMember['held']>[number],
  chores: Map<string, ResolvedChore>,
): Placement {
  const turn = findTurn(chores.get(chore), day);
  const refuse = (cause: string): RangeError =>
    new RangeError(`"${member.id}" holds "${chore}" ${day ? `on ${day}` : 'with no day'}${cause}.`);
  if (!turn) throw refuse(', but the week has no such turn');
  if (turn.holders.includes(member)) throw refuse(' twice');
  if (openSeats(turn) === 0) throw refuse(`, but it has no seat left (it needs ${turn.people})`);
  turn.holders.push(member);
  turn.chore.done[member.index]!++;
  return { turn, member };
}
