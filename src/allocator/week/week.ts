import { compareDays } from './days.js';
import { limit, thousandths, wholeNumber } from './numbers.js';
import type { Turn, WeekChore, WeekMember, WeekProblem } from './types.js';

/** What a member thinks of a chore, as bits. Both can be set, as a held seat may be barred and still be accepted. */
const ACCEPTS = 1;
const BARRED = 2;

/** A problem with its names resolved, ready for the solver's inner loops. */
export interface Week {
  chores: Chore[];
  /** By chore, then day. */
  slots: Slot[];
  members: Member[];
  held: Seat[];
}

export interface Chore {
  id: string;
  group: string | undefined;
  effort: number;
  slots: Slot[];
  /** By member index. */
  stance: Uint8Array;
  /** By member index: their `recent` count, plus the seats of it that they hold. */
  done: Int32Array;
}

export interface Day {
  label: string | null;
  /** In calendar order. "Any time" comes last. */
  index: number;
  /** By member index. */
  away: Uint8Array;
}

/** A turn, resolved. */
export interface Slot {
  index: number;
  chore: Chore;
  day: Day;
  people: number;
  holders: Member[];
}

export interface Member {
  id: string;
  index: number;
  /** In thousandths, so that they compare exactly. */
  weight: number;
  share: number;
  cap: number;
  groupCaps: Map<string | undefined, number>;
  maxLoad: number;
}

export interface Seat {
  slot: Slot;
  member: Member;
}

export const openSeats = (slot: Slot): number => slot.people - slot.holders.length;

export const accepts = (member: Member, chore: Chore): boolean => (chore.stance[member.index]! & ACCEPTS) !== 0;

export const mayTake = (member: Member, slot: Slot): boolean =>
  (slot.chore.stance[member.index]! & BARRED) === 0 && slot.day.away[member.index] === 0;

export const turnOf = (slot: Slot): Turn => ({ chore: slot.chore.id, day: slot.day.label });

/** Each turn of a chore, with the number of its seats. */
export function turnsOf(chore: WeekChore): { day: string | null; people: number }[] {
  const { people = 1, peopleOn = {}, days = [] } = chore;
  if (days.length === 0) return [{ day: null, people }];
  return [...new Set(days)].map((day) => ({ day, people: Object.hasOwn(peopleOn, day) ? peopleOn[day]! : people }));
}

export function countSeats(problem: Pick<WeekProblem, 'chores'>): number {
  return problem.chores.flatMap(turnsOf).reduce((seats, turn) => seats + turn.people, 0);
}

function findSlot(chore: Chore | undefined, day: string | null | undefined): Slot | undefined {
  return chore?.slots.find((slot) => slot.day.label === (day ?? null));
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
export function resolveWeek(problem: WeekProblem): Week {
  const members = problem.members.map(resolveMember);
  const membersById = byId(members, 'members');
  const labels = [...new Set(problem.chores.flatMap((chore) => chore.days ?? []))].sort(compareDays);
  const days = new Map(
    [...labels, null].map((label, index) => [label, { label, index, away: new Uint8Array(members.length) }]),
  );
  const chores = problem.chores.map((chore) => resolveChore(chore, days, membersById));
  const choresById = byId(chores, 'chores');
  const slots = chores.flatMap((chore) => chore.slots);
  for (const [index, slot] of slots.entries()) slot.index = index;

  const held: Seat[] = [];
  for (const member of members) {
    const source = problem.members[member.index]!;
    recordPreferences(source, member.index, choresById, days);
    for (const seat of source.held ?? []) held.push(hold(member, seat, choresById));
  }
  return { chores, slots, members, held };
}

function resolveMember(member: WeekMember, index: number): Member {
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

function resolveChore(source: WeekChore, days: Map<string | null, Day>, members: Map<string, Member>): Chore {
  const { id, group, effort = 1, only } = source;
  const stance = new Uint8Array(members.size).fill(only ? BARRED : 0);
  for (const member of only ?? []) if (members.has(member)) stance[members.get(member)!.index] = 0;

  const chore: Chore = { id, group, effort, slots: [], stance, done: new Int32Array(members.size) };
  for (const turn of turnsOf(source)) {
    const people = wholeNumber(turn.people, `The number of people for "${id}"`);
    chore.slots.push({ index: 0, chore, day: days.get(turn.day)!, people, holders: [] });
  }
  chore.slots.sort((a, b) => a.day.index - b.day.index);
  return chore;
}

function recordPreferences(
  member: WeekMember,
  index: number,
  chores: Map<string, Chore>,
  days: Map<string | null, Day>,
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
  member: Member,
  { chore, day }: NonNullable<WeekMember['held']>[number],
  chores: Map<string, Chore>,
): Seat {
  const slot = findSlot(chores.get(chore), day);
  const refuse = (cause: string): RangeError =>
    new RangeError(`"${member.id}" holds "${chore}" ${day ? `on ${day}` : 'with no day'}${cause}.`);
  if (!slot) throw refuse(', but the week has no such turn');
  if (slot.holders.includes(member)) throw refuse(' twice');
  if (openSeats(slot) === 0) throw refuse(`, but it has no seat left (it needs ${slot.people})`);
  slot.holders.push(member);
  slot.chore.done[member.index]!++;
  return { slot, member };
}
