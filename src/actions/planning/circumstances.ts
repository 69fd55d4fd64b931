import type { IsoDate } from '../../rota/calendar/dates.js';
import type { Chore } from '../../rota/chore.js';
import { type Member, takesPart } from '../../rota/member.js';
import type { Circumstances } from '../../rota/week/member-rules.js';
import type { Seat } from '../../rota/week/seat.js';
import type { HeldSeat } from '../../rota/week/seating.js';
import { absencesFrom } from '../../store/absences.js';
import { chores } from '../../store/chores.js';
import { membersInChannel } from '../../store/members.js';
import { declinesIn } from '../../store/seat-events.js';
import { seats } from '../../store/seats.js';
import type { Scope } from '../scope.js';

export function participants({ db, rota }: Scope): Member[] {
  return membersInChannel(db, rota.id).filter((member) => takesPart(member, rota));
}

export function circumstancesOf({ db, rota, today }: Scope, days: IsoDate[], weekId?: number): Circumstances {
  const declines = weekId === undefined ? [] : declinesIn(db, weekId);
  return {
    days,
    absences: absencesFrom(db, rota.id, today),
    declined: declines.flatMap(({ seatId, before }) =>
      before.holderId === null ? [] : [{ ...seats.get(db, seatId), memberId: before.holderId }],
    ),
  };
}

export function heldAmong(all: Seat[], people: Member[]): (Seat & HeldSeat)[] {
  const ids = new Set(people.map(({ id }) => id));
  return all.filter((seat): seat is Seat & HeldSeat => seat.holderId !== null && ids.has(seat.holderId));
}

export function choreLookup({ db }: Scope): (id: number) => Chore {
  return (id) => chores.get(db, id);
}
