// How the planned weeks follow a change to the closed days. These run inside the caller's transaction, after that change.
import { type DateRange, type IsoDate, inRange, overlap } from '../../rota/calendar/dates.js';
import type { Rota } from '../../rota/rota.js';
import { type Absence, isClosed } from '../../rota/week/availability.js';
import { isPausedOn } from '../../rota/week/posting.js';
import { type Postponement, postponements } from '../../rota/week/postponed.js';
import type { Seat } from '../../rota/week/seat.js';
import { daysLeft, type Week } from '../../rota/week/week.js';
import { closedDaysOf } from '../../store/absences.js';
import { chores, choresOf } from '../../store/chores.js';
import { members } from '../../store/members.js';
import { redrawAbout } from '../../store/outbox-subjects.js';
import { anyDaySeatsOf, seats, seatsMovedFrom, seatsOf, seatsOfChore } from '../../store/seats.js';
import { weekOn, weeks, weeksFrom } from '../../store/weeks.js';
import { showWeek } from '../messages.js';
import { participants } from '../people/participants.js';
import type { Scope } from '../scope.js';
import { restoreDays } from './fill.js';
import { whoIsOut } from './obstacles.js';
import { updatePresence } from './presence.js';
import { cancelWhere, reseatWhere } from './repair.js';
import { refillWeeks } from './revive.js';
import { makeMoves, movesForward, movesPast } from './waiting-out.js';

export interface ClosedDaysEffect {
  cancelled: Seat[];
  added: Seat[];
  postponed: Postponement[];
}

/** `before` are the closed days as they were. */
export function shutDays(scope: Scope, range: DateRange, before: Absence[]): ClosedDaysEffect {
  const { db, rota, today } = scope;
  const closed = closedDaysOf(db, rota.id);
  const isShut = (day: IsoDate): boolean => isClosed(day, closed);
  // Where Done is optional, an any-day seat may well have been done on a day that is past.
  const chancesFor = (week: Week): IsoDate[] => (week.requireDone ? daysLeft(week, today) : week.days);
  const inRangeOnly = (week: Week): Seat[] => (overlap(range, week) ? seatsOf(db, week.id) : []);
  const waitingOut = movesPast(scope, range);
  const spared = new Set(waitingOut.map(({ chore }) => chore.id));
  const cancelled = cancelWhere(
    scope,
    ({ date, choreId }, week) =>
      !spared.has(choreId) &&
      (date ? [date] : chancesFor(week)).every(isShut) &&
      !chores.get(db, choreId).throughClosed,
    inRangeOnly,
  );
  for (const week of weeksTouched(scope, range)) {
    weeks.update(db, week.id, { days: week.days.filter((day) => day < today || !isShut(day)) });
    showNewDays(scope, week);
  }
  updatePresence(scope, participants(scope), false, range);
  // That can leave an any-day seat's holder with no day that they are in.
  const leftWithNoDay = (week: Week): Seat[] => {
    const anyDay = overlap(range, week) ? anyDaySeatsOf(db, week.id) : [];
    if (anyDay.length === 0) return [];
    const isOut = whoIsOut(scope, week);
    return anyDay.filter((seat) => seat.holderId !== null && isOut(members.get(db, seat.holderId), seat));
  };
  reseatWhere(scope, () => true, leftWithNoDay);
  const { added, postponed } = postpone(scope, range, before);
  return { cancelled, added, postponed: [...postponed, ...makeMoves(scope, waitingOut)] };
}

export function reopenDays(scope: Scope, range: DateRange, before: Absence[]): ClosedDaysEffect {
  const { rota, today } = scope;
  const isGivenBack = (day: IsoDate, week: Week): boolean =>
    inRange(day, range) && (standsThroughPause(rota, week) || !isPausedOn(rota, day));
  const touched = weeksTouched(scope, range);
  for (const week of touched) {
    restoreDays(scope, week, (day) => isGivenBack(day, week));
    showNewDays(scope, week);
  }
  const { added, postponed } = postpone(scope, range, before);
  // An any-day turn was lost only if its week had no open day left.
  const filled = refillWeeks(scope, touched, ({ date }, week) =>
    date === null ? week.days.every((day) => day < today) : isGivenBack(date, week),
  );
  const forward = makeMoves(scope, movesForward(scope, range));
  return { cancelled: [], added: [...added, ...filled], postponed: [...postponed, ...forward] };
}

/** A posted week does, unless it was planned during the pause and so begins as that ends. */
function standsThroughPause({ resumesOn }: Rota, { posted, end, days }: Week): boolean {
  return posted && (resumesOn === null || resumesOn > end || days.some((day) => day < resumesOn));
}

/** An empty week's post names the closed days, and an any-day seat can be handed on only while a day is left. */
function showNewDays(scope: Scope, week: Week): void {
  showWeek(scope, week);
  for (const { id } of anyDaySeatsOf(scope.db, week.id)) redrawAbout(scope.db, `seat:${id}`);
}

function weeksTouched({ db, rota }: Scope, range: DateRange): Week[] {
  return weeksFrom(db, rota.id, range.start).filter((week) => overlap(range, week));
}

/** Moves monthly and yearly turns to their new days. One that is marked, or was moved by hand, stays and stands for the new. */
function postpone(scope: Scope, range: DateRange, before: Absence[]): Omit<ClosedDaysEffect, 'cancelled'> {
  const { db, rota, today } = scope;
  const change = { range, today, settings: rota.settings, before, after: closedDaysOf(db, rota.id) };
  const postponed: Postponement[] = [];
  const added = postponements(change, choresOf(db, rota.id)).flatMap((postponement) => {
    const { chore, from, to } = postponement;
    const [oldWeek, newWeek] = [from, to].map(({ date, week }) => weekOn(db, rota.id, date ?? week.start));
    const old = oldWeek ? seatsOfChore(db, oldWeek.id, chore.id).filter(({ date }) => date === from.date) : [];
    const elsewhere = seatsMovedFrom(db, rota.id, from.week).filter(({ choreId }) => choreId === chore.id);
    if (elsewhere.length > 0 || old.some(({ status }) => status !== 'open')) {
      for (const { id, date, weekId } of [...elsewhere, ...old]) {
        const isThere = date === to.date && weekId === newWeek?.id;
        seats.update(db, id, { movedFrom: isThere ? null : (to.date ?? to.week.start) });
      }
      return [];
    }
    postponed.push(postponement);
    cancelWhere(
      scope,
      () => true,
      ({ id }) => (id === oldWeek?.id ? old : []),
    );
    return newWeek
      ? refillWeeks(scope, [newWeek], ({ choreId, date }) => choreId === chore.id && date === to.date)
      : [];
  });
  return { added, postponed };
}
