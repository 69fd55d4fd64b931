// What the database holds, in the terms that tests speak.

import { balancesBefore } from '../../src/store/balances.js';
import type { Db } from '../../src/store/database.js';
import { members, membersOf } from '../../src/store/members.js';
import { seatsOf } from '../../src/store/seats.js';
import { allWeeks } from '../../src/store/weeks.js';

/** The seats of the week that starts on a date, or of every week, with their holders' and doers' names. */
export function storedSeats({ db }: { db: Db }, start?: string, rota = 1) {
  const nameOf = (id: number | null) => (id === null ? null : members.get(db, id).name);
  return allWeeks(db, rota)
    .filter((week) => week.start === (start ?? week.start))
    .flatMap((week) =>
      seatsOf(db, week.id).map((seat) => ({
        ...seat,
        week: week.start,
        holder: nameOf(seat.holderId),
        doer: nameOf(seat.doerId),
      })),
    );
}

export const storedWeeks = ({ db }: { db: Db }) => allWeeks(db, 1).map(({ start, end }) => `${start} ${end}`);

/** How many of the seats each person holds. */
export function loads(seats: { holder: string | null }[]) {
  const counts: Record<string, number> = {};
  for (const { holder } of seats) counts[holder ?? 'nobody'] = (counts[holder ?? 'nobody'] ?? 0) + 1;
  return counts;
}

/** In points, by name. */
export function storedBalances({ db, clock }: { db: Db; clock: { now: number } }) {
  const byId = balancesBefore(db, 1, '9999', new Date(clock.now).toISOString().slice(0, 10));
  return Object.fromEntries(membersOf(db, 1).map(({ id, name }) => [name, (byId.get(String(id))?.points ?? 0) / 1000]));
}

/** Every row of every table. */
export function dump({ db }: { db: Db }): Record<string, object[]> {
  const tables = db.prepare("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all() as string[];
  return Object.fromEntries(tables.map((table) => [table, db.prepare(`SELECT * FROM ${table}`).all() as object[]]));
}
