import type { IsoDate } from '../../rota/calendar/dates.js';
import { formatDate } from '../../rota/calendar/format.js';
import { InputError } from '../../rota/input-error.js';
import { isClosed } from '../../rota/week/availability.js';
import { type Seat, seatLabel } from '../../rota/week/seat.js';
import type { Week } from '../../rota/week/week.js';
import { closedDaysOf } from '../../store/absences.js';
import { chores } from '../../store/chores.js';
import { members } from '../../store/members.js';
import { redrawAbout } from '../../store/outbox-subjects.js';
import { addRepair } from '../../store/plans.js';
import { touchRota } from '../../store/rotas.js';
import { seats, seatsOfChore } from '../../store/seats.js';
import { openSwapsOf } from '../../store/swaps.js';
import { weekOn, weeks } from '../../store/weeks.js';
import { showWeek, tellOrEdit } from '../messages.js';
import { type Actor, requireManager, type Scope } from '../scope.js';
import { endSwap } from '../seats/end-swap.js';
import { withSeat } from '../seats/seat-change.js';
import { obstaclesTo } from './obstacles.js';
import { reseat } from './repair.js';

/** Puts a seat's whole turn on another day of a planned week. Returns the seats that needed someone for that day. */
export function moveTurn(actor: Actor, seatId: number, date: IsoDate): Seat[] {
  requireManager(actor);
  const { db, rota } = actor;
  return withSeat(actor, seatId, ({ seat }) => {
    const turn = seatsOfChore(db, seat.weekId, seat.choreId).filter((other) => other.date === seat.date);
    if (seat.date === null) throw new InputError(`${seat.name} has no day to move from.`);
    if (turn.some(({ status }) => status !== 'open')) {
      throw new InputError(`${seatLabel(seat)} is already marked. Undo that first.`);
    }
    const week = weekToMoveTo(actor, seat, date);
    const firstDay = seat.movedFrom ?? seat.date;
    touchRota(db, rota.id);
    for (const { id } of turn) {
      seats.update(db, id, { movedFrom: firstDay === date ? null : firstDay, reminded: false });
      for (const swap of openSwapsOf(db, id)) endSwap(actor, swap, 'lapsed');
    }

    const moved = redate(actor, turn, { date, week });
    const needsHolder = (each: Seat): boolean =>
      each.holderId === null || obstaclesTo(actor, members.get(db, each.holderId), each).length > 0;
    const unheld = moved.filter(needsHolder);
    for (const { id, holderId } of moved.filter((each) => !unheld.includes(each))) {
      if (holderId === null || holderId === actor.member.id) continue;
      tellOfNewDay(actor, holderId, id, date);
    }
    return reseat(actor, week, unheld);
  });
}

export function tellOfNewDay(scope: Scope, holderId: number, seatId: number, date: IsoDate): void {
  tellOrEdit(scope, holderId, { kind: 'turn-moved', seat: seatId }, { topic: `${seatId}:${date}` });
}

function weekToMoveTo({ db, rota, today }: Scope, { choreId, name }: Seat, date: IsoDate): Week {
  const day = formatDate(date);
  if (date < today) throw new InputError(`${day} is in the past.`);
  if (!chores.get(db, choreId).throughClosed && isClosed(date, closedDaysOf(db, rota.id))) {
    throw new InputError(`${day} is closed.`);
  }
  const week = weekOn(db, rota.id, date);
  if (!week) throw new InputError(`The week of ${day} has no plan yet. “/chores run until ${date}” makes one.`);
  if (seatsOfChore(db, week.id, choreId).some((seat) => seat.date === date)) {
    throw new InputError(`${name} already has a turn on ${day}.`);
  }
  return week;
}

export interface PlannedDay {
  date: IsoDate;
  week: Week;
}

/** The rows themselves move, so buttons that carry their ids live on. */
export function redate(scope: Scope, turn: Seat[], { date, week }: PlannedDay): Seat[] {
  const { db, now } = scope;
  const moved = turn.map(({ id, weekId, holderId }) => {
    if (weekId !== week.id) {
      // Setting the date drops the saved balances of the seat's week, so it is set in the old week too.
      seats.update(db, id, { date });
      const planId = addRepair(db, week.id, now, [{ seat: id, from: null, to: holderId }]);
      seats.update(db, id, { weekId: week.id, planId });
      showWeek(scope, weeks.get(db, weekId));
    }
    seats.update(db, id, { date });
    redrawAbout(db, `seat:${id}`);
    return seats.get(db, id);
  });
  showWeek(scope, week);
  return moved;
}
