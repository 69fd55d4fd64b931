// A chore that counts from the last time done has at most one turn waiting. That turn's seats move on with the days,
// from week to week if need be, so they earn their points once. The next turn is added when this one is marked.

import { type IsoDate, inRange } from '../../rota/calendar/dates.js';
import type { Chore } from '../../rota/chore.js';
import { InputError } from '../../rota/input-error.js';
import type { Member } from '../../rota/member.js';
import { seatsOfTurn } from '../../rota/week/due-seats.js';
import { type CountedChore, countsFromLastDone, firstFreeDay } from '../../rota/week/last-done.js';
import type { Seat } from '../../rota/week/seat.js';
import { absencesFrom } from '../../store/absences.js';
import { chores, choresOf } from '../../store/chores.js';
import { transaction } from '../../store/database.js';
import { hasHadATurn } from '../../store/last-done.js';
import { members } from '../../store/members.js';
import { addRepair } from '../../store/plans.js';
import { seats, seatsOfChore } from '../../store/seats.js';
import { weekOn, weeks, weeksFrom } from '../../store/weeks.js';
import { showWeek } from '../messages.js';
import type { Scope } from '../scope.js';
import { Moves } from '../seats/moves.js';
import { changeSeat } from '../seats/seat-change.js';
import { type PlannedDay, redate } from './move-turn.js';
import { nextTurnOf } from './next-turn.js';
import { obstaclesTo } from './obstacles.js';
import { reseat } from './repair.js';

/** For a new day, a new week, or any change to the rota. */
export function carryOver(scope: Scope): void {
  for (const chore of choresOf(scope.db, scope.rota.id).filter(countsFromLastDone)) {
    transaction(scope.db, () => settle(scope, chore, false));
  }
}

/** After a mark. A turn that is done early becomes today's, so that the next may fall on its old day. */
export function countFromMark(scope: Scope, seat: Seat): void {
  const { db, rota, today } = scope;
  const chore = chores.get(db, seat.choreId);
  if (seat.kind !== 'until-done' || !countsFromLastDone(chore)) return;
  const thisWeek = weekOn(db, rota.id, today);
  const isEarly = seat.date !== null && seat.date > today && seats.get(db, seat.id).status !== 'missed';
  if (isEarly && thisWeek && seatsOfChore(db, thisWeek.id, chore.id).every(({ date }) => date !== today)) {
    const turn = seatsOfChore(db, seat.weekId, chore.id).filter(({ date }) => date === seat.date);
    redate(scope, turn, { date: today, week: thisWeek });
  }
  settle(scope, chore, false);
}

/** After a mark is undone: the turn that it led to goes, and its own turn goes back to the day that it is due. */
export function recountAfterUndo(scope: Scope, seat: Seat): void {
  const chore = chores.get(scope.db, seat.choreId);
  if (seat.kind === 'until-done' && countsFromLastDone(chore)) settle(scope, chore, true);
}

/** After a change of schedule. Planning again never moves a waiting turn, so one that is not posted yet moves here. */
export function recountAfterEdit(scope: Scope, chore: Chore): void {
  if (!countsFromLastDone(chore)) return;
  const { last, waiting } = nextTurnOf(scope, chore);
  const [seat] = waiting;
  if (last.doneOn && seat && !seat.movedFrom && !weeks.get(scope.db, seat.weekId).posted) settle(scope, chore, true);
}

/** The seat to mark when someone does the chore today: one that is waiting, or else a new one of their own. */
export function seatToDoNow(scope: Scope, chore: CountedChore, doerId: number): Seat {
  const { db, rota, today } = scope;
  const { last, waiting } = nextTurnOf(scope, chore);
  if (last.doneOn === today || last.date === today) throw new InputError(`${chore.name} is already marked for today.`);
  const seat = waiting.find(({ holderId }) => holderId === doerId) ?? waiting[0];
  if (seat) return seat;
  const week = weekOn(db, rota.id, today);
  if (!week) throw new InputError('This week has no plan, so there is nowhere to record that yet.');
  const [added] = addTurn(scope, { ...chore, people: 1 }, { date: today, week }) as [Seat];
  seats.update(db, added.id, { holderId: doerId, origin: 'taken' });
  return seats.get(db, added.id);
}

function settle({ db, now, today, rota }: Scope, chore: CountedChore, isRecounted: boolean): void {
  // Whoever pressed the button did not choose these changes, and hears of them like anyone else.
  const scope = { db, now, today, rota };
  const { due, waiting, surplus } = nextTurnOf(scope, chore);
  cancel(scope, surplus);
  const date = waiting[0]?.date;
  if (date && date >= today && !isRecounted) return;
  // Like any new chore, it waits for the next plan to have its first turn.
  if (!date && !hasHadATurn(db, chore.id)) return;

  const day = chore.paused ? undefined : plannedDay(scope, chore, due > today ? due : today);
  if (!day) {
    // An overdue turn keeps its holder until there is a posted week to carry it into.
    if (chore.paused || due > today || !firstFreeDay(chore, today, rota.settings, [])) cancel(scope, waiting);
  } else if (!date) {
    for (const seat of reseat(scope, day.week, addTurn(scope, chore, day))) {
      seats.update(db, seat.id, { plannedHolderId: seat.holderId });
    }
  } else if (date !== day.date) {
    moveWaiting(scope, waiting, day);
  }
}

export function moveWaiting(scope: Scope, waiting: Seat[], day: PlannedDay): void {
  const isUnable = (seat: Seat): boolean =>
    seat.holderId !== null && !canGoOn(scope, members.get(scope.db, seat.holderId), seat);
  reseat(scope, day.week, redate(scope, waiting, day).filter(isUnable));
}

function canGoOn(scope: Scope, holder: Member, seat: Seat): boolean {
  const isStillIn = holder.inChannel && (holder.choice !== 'out' || seat.origin === 'taken');
  return isStillIn && obstaclesTo(scope, holder, seat).length === 0;
}

export function plannedDay({ db, rota }: Scope, chore: CountedChore, from: IsoDate): PlannedDay | undefined {
  const absences = absencesFrom(db, rota.id, from);
  for (const week of weeksFrom(db, rota.id, from)) {
    const date = firstFreeDay(chore, week.start > from ? week.start : from, rota.settings, absences);
    if (date && inRange(date, week)) return { date, week };
  }
  return undefined;
}

function addTurn({ db, now }: Scope, chore: Chore, { date, week }: PlannedDay): Seat[] {
  const planId = addRepair(db, week.id, now, []);
  const unheld = { plannedHolderId: null, holderId: null, doerId: null, coverId: null };
  return seatsOfTurn(chore, date).map((spec) =>
    seats.insert(db, {
      ...spec,
      ...unheld,
      weekId: week.id,
      planId,
      status: 'open',
      origin: 'moved',
      unwanted: false,
      reminded: false,
    }),
  );
}

function cancel(scope: Scope, unneeded: Seat[]): void {
  const moves = new Moves();
  for (const seat of unneeded) {
    changeSeat(scope, seat, 'cancelled', { status: 'cancelled' });
    moves.add(seat.id, seat.holderId, null);
    showWeek(scope, weeks.get(scope.db, seat.weekId));
  }
  moves.tellAll(scope);
}
