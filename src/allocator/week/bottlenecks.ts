import { bundlesOf, type Room } from './bundle.js';
import { fillSeats, loadIsLimited } from './goals.js';
import { type Market, WeekNetwork } from './network.js';
import { sum } from './numbers.js';
import type { Bottleneck, WeekProblem } from './types.js';
import {
  accepts,
  type Member,
  mayTake,
  openSeats,
  resolveWeek,
  type Seat,
  type Slot,
  turnOf,
  type Week,
} from './week.js';

/** Why seats stay uncovered, then why seats are unwanted. Each list is in the order of its first turns. */
export function findBottlenecks(problem: WeekProblem): Bottleneck[] {
  const week = resolveWeek(problem);
  const held = bundlesOf(week, week.held);
  const rooms = held.map((bundle) => bundle.room());
  const anyone: Market = {
    demand: week.slots.map(openSeats),
    rooms: rooms.map(({ load }) => ({ load, free: 0, groups: new Map() })),
  };

  // With limits on load, the plan decides which seats stay uncovered and whose room goes to unwanted seats.
  const limited = loadIsLimited(week);
  const filled = limited ? fillSeats(week, problem) : new WeekNetwork(week, anyone).seats();
  const planned = bundlesOf(week, [...week.held, ...filled]);
  const volunteers: Market = {
    demand: membersBySlot(week, filled).map((members) => members.length),
    rooms: rooms.map((room, at): Room => {
      const unwanted = limited ? planned[at]!.cost - held[at]!.cost : 0;
      return { ...room, load: Math.min(room.free, room.load - unwanted) };
    }),
    volunteersOnly: true,
  };
  return [...cutParts(week, anyone, filled), ...cutParts(week, volunteers, new WeekNetwork(week, volunteers).seats())];
}

/**
 * The source's side of the minimum cut, given a maximum flow. Start from the turns that are short. Anyone who could
 * help such a turn is stopped by a full limit, so the turns that fill that limit compete with it.
 */
function cutParts(week: Week, market: Market, seats: Seat[]): Bottleneck[] {
  const seated = membersBySlot(week, seats);
  const slotsOf = week.members.map((): Slot[] => []);
  for (const { member, slot } of seats) slotsOf[member.index]!.push(slot);
  const limits = week.members.map(({ index }) => fullLimits(slotsOf[index]!, market.rooms[index]!));

  const leader = week.slots.map((slot) => slot.index);
  const find = (index: number): number => {
    while (leader[index] !== index) index = leader[index] = leader[leader[index]!]!;
    return index;
  };
  const reached = new Set(week.slots.filter(({ index }) => seated[index]!.length < market.demand[index]!));
  for (const slot of reached) {
    const taken = new Set([...slot.holders, ...seated[slot.index]!]);
    for (const member of week.members) {
      if (!mayTake(member, slot) || (market.volunteersOnly && !accepts(member, slot.chore))) continue;
      if (taken.has(member)) continue;
      const rivals = limits[member.index]!(slot);
      for (const rival of rivals) {
        reached.add(rival);
        leader[find(rival.index)] = find(slot.index);
      }
      // They are in one part now, so one of them can stand for all.
      if (rivals.length > 1) rivals.length = 1;
    }
  }

  const parts = new Map<number, Slot[]>();
  for (const slot of week.slots.filter((each) => reached.has(each))) append(parts, find(slot.index), slot);
  return [...parts.values()].map((slots) => {
    const members = slots.flatMap((slot) => seated[slot.index]!);
    return {
      kind: market.volunteersOnly ? 'volunteers' : 'uncovered',
      turns: slots.map(turnOf),
      needed: sum(slots.map((slot) => market.demand[slot.index]!)),
      covered: members.length,
      members: [...new Set(members)].sort((a, b) => a.index - b.index).map((member) => member.id),
    };
  });
}

/** For a turn that a member cannot add to `slots`, those of them that fill the innermost limit in its way. */
function fullLimits(slots: Slot[], room: Room): (wanted: Slot) => Slot[] {
  const inGroup = new Map<string | undefined, Slot[]>();
  for (const slot of slots) append(inGroup, slot.chore.group, slot);
  const fullGroups = new Map<string | undefined, Slot[]>();
  for (const [group, most] of room.groups) {
    const filling = inGroup.get(group) ?? [];
    if (filling.length === most) fullGroups.set(group, filling);
  }
  return (wanted) => fullGroups.get(wanted.chore.group) ?? slots;
}

function membersBySlot(week: Week, seats: Seat[]): Member[][] {
  const members = week.slots.map((): Member[] => []);
  for (const { slot, member } of seats) members[slot.index]!.push(member);
  return members;
}

function append<Key>(lists: Map<Key, Slot[]>, key: Key, slot: Slot): void {
  if (!lists.get(key)?.push(slot)) lists.set(key, [slot]);
}
