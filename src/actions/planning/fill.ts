// Adding turns to weeks that are planned, and moving nothing else. These run inside the caller's transaction.

import type { IsoDate } from '../../rota/calendar/dates.js';
import type { Chore } from '../../rota/chore.js';
import { type Plan, planSchema } from '../../rota/planning/plan.js';
import { planWeek } from '../../rota/planning/plan-week.js';
import { draftAdditions, seatsMissing, seatsPlanned } from '../../rota/week/draft.js';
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
import { loadTurns, loadWeek } from './load.js';
import { updatePresence } from './presence.js';
import { isQuickToFill } from './repair.js';

/** The seats that a planned week would have if it were planned today, and has not: of all chores, or of one. */
export function missingFrom(scope: Scope, week: Week, only?: Chore): SeatSpec[] {
  return seatsMissing(loadTurns(scope, week, only), firstPlannedDay(scope.rota, scope.today));
}

/** Adds the chosen ones of a week's missing seats, and returns them. */
export function fillWeek(scope: Scope, week: Week, isWanted: (seat: SeatSpec) => boolean): Seat[] {
  const { db, now } = scope;
  const wanted = missingFrom(scope, week).filter(isWanted);
  if (wanted.length === 0) return [];
  const draft = draftAdditions(loadWeek(scope, week), wanted);
  // Many seats, or any in a large rota, are added with nobody on them and wait for `reseatWaiting`.
  const mustWait = !isQuickToFill(scope, week, draft.open);
  const unfilled = (): Plan =>
    planSchema.parse({ seats: draft.snapshot.open.map((seat) => ({ ...seat, holder: null })) });
  const planned = seatsPlanned(draft, mustWait ? unfilled() : planWeek(draft.snapshot));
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

/** Makes working days again of those that a pause or a closure had taken from a week, so that people owe a share of them. */
export function restoreDays(scope: Scope, week: Week, isGivenBack: (day: IsoDate) => boolean): void {
  const { db, rota, today } = scope;
  const calendar = { week, from: today, settings: rota.settings, absences: closedDaysOf(db, rota.id) };
  const days = new Set([...week.days, ...workingDays(calendar).filter(isGivenBack)]);
  if (days.size === week.days.length) return;
  weeks.update(db, week.id, { days: [...days].sort() });
  updatePresence(scope, participants(scope), false, week);
}
