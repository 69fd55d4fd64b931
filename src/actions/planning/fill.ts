// Adding turns to weeks that are planned, and moving nothing else. These run inside the caller's transaction.

import type { IsoDate } from '../../rota/calendar/dates.js';
import type { Chore } from '../../rota/chore.js';
import { planWeek } from '../../rota/planning/plan-week.js';
import type { WeekState, WeekTurns } from '../../rota/planning/take-snapshot.js';
import { draftAdditions, type Holding, seatsMissing, seatsPlanned, unplannedAdditions } from '../../rota/week/draft.js';
import { workingDays } from '../../rota/week/due-seats.js';
import { firstPlannedDay } from '../../rota/week/posting.js';
import type { Seat, SeatSpec } from '../../rota/week/seat.js';
import type { Week } from '../../rota/week/week.js';
import { closedDaysOf } from '../../store/absences.js';
import { addRepair } from '../../store/plans.js';
import { seats } from '../../store/seats.js';
import { addWaitingSeats } from '../../store/waiting-seats.js';
import { weeks } from '../../store/weeks.js';
import { showWeek, tellIfUncovered } from '../messages.js';
import { participants } from '../people/participants.js';
import type { Scope } from '../scope.js';
import { Moves } from '../seats/moves.js';
import { loadTurns, loadWeek, loadWithoutHistory } from './load.js';
import { updatePresence } from './presence.js';
import { isQuickToFill } from './repair.js';

/** The seats that a planned week would have if it were planned today, and has not: of all chores, or of one. */
export function missingFrom(scope: Scope, week: Week, only?: Chore): SeatSpec[] {
  return missingIn(scope, loadTurns(scope, week, only));
}

function missingIn({ rota, today }: Scope, turns: WeekTurns): SeatSpec[] {
  return seatsMissing(turns, firstPlannedDay(rota, today));
}

/** Adds the chosen ones of a week's missing seats, and returns them. */
export function fillWeek(scope: Scope, week: Week, isWanted: (seat: SeatSpec) => boolean): Seat[] {
  const { db, now } = scope;
  const turns = loadTurns(scope, week);
  const wanted = missingIn(scope, turns).filter(isWanted);
  if (wanted.length === 0) return [];
  // Many seats, or any in a large rota, are added with nobody on them and wait for `reseatWaiting`.
  const mustWait = !isQuickToFill(scope, week, wanted);
  const planned = mustWait
    ? unplannedAdditions(loadWithoutHistory(scope, week, turns), wanted)
    : plannedAdditions(loadWeek(scope, week, turns), wanted);
  const record = planned.map(({ holderId }) => ({ seat: null, from: null, to: holderId }));
  const ids = { weekId: week.id, planId: addRepair(db, week.id, now, record) };
  const added = planned.map((seat) =>
    seats.insert(db, { ...seat, ...ids, doerId: null, status: 'open', coverId: null, reminded: false }),
  );

  const moves = new Moves();
  for (const { id, holderId } of added) moves.add(id, null, holderId);
  moves.tellOfPlan(scope, week);
  showWeek(scope, week);
  const open = added.filter(({ holderId }) => holderId === null);
  if (mustWait) addWaitingSeats(db, open);
  else tellIfUncovered(scope, week, open);
  return added;
}

function plannedAdditions(state: WeekState, wanted: SeatSpec[]): (SeatSpec & Holding)[] {
  const draft = draftAdditions(state, wanted);
  return seatsPlanned(draft, planWeek(draft.snapshot));
}

/** Makes working days again of those that a pause or a closure had taken from a week, so that people owe a share of them. */
export function restoreDays(scope: Scope, week: Week, isGivenBack: (day: IsoDate) => boolean): void {
  const { db, rota, today } = scope;
  const calendar = { week, from: today, settings: rota.settings, absences: closedDaysOf(db, rota.id) };
  const days = new Set([...week.days, ...workingDays(calendar).filter(isGivenBack)]);
  if (days.size === week.days.length) return;
  weeks.update(db, week.id, { days: [...days].sort() });
  updatePresence(scope, participants(scope), false, week);
}
