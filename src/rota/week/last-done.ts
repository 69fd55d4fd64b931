// When a chore that counts from the last time it was done falls due.
import { addDays, type IsoDate, weekdayOf } from '../calendar/dates.js';
import type { Chore } from '../chore.js';
import type { RotaSettings } from '../rota.js';
import { gapAfter, isAllowedOn } from '../schedule/falls-on.js';
import type { AfterDone } from '../schedule/schedule.js';
import { type Absence, isClosed } from './availability.js';

export type CountedChore = Chore & { schedule: AfterDone };

export interface LastTurn {
  /** The day on which it was last marked done or not needed. */
  doneOn: IsoDate | undefined;
  /** The latest date of a turn with any mark, which may be Missed. */
  date: IsoDate | undefined;
}

/** A year reaches every season. */
const MOST_DAYS_SEARCHED = 400;

export function countsFromLastDone(chore: Chore): chore is CountedChore {
  return chore.schedule.kind === 'afterDone';
}

/** It may be long past. */
export function dueDate({ schedule }: CountedChore, { doneOn, date }: LastTurn): IsoDate {
  const limits = [doneOn && gapAfter(schedule, doneOn), date && addDays(date, 1)];
  return limits.reduce<IsoDate>((latest, limit) => (limit && limit > latest ? limit : latest), schedule.start);
}

/** The first working day from a date that is not closed, nor ruled out by the chore's own schedule. */
export function firstFreeDay(
  { schedule, throughClosed }: CountedChore,
  from: IsoDate,
  { workingDays }: RotaSettings,
  absences: Absence[],
): IsoDate | undefined {
  for (let days = 0; days < MOST_DAYS_SEARCHED; days++) {
    const date = addDays(from, days);
    const isOpen = workingDays.includes(weekdayOf(date)) && (throughClosed || !isClosed(date, absences));
    if (isOpen && isAllowedOn(schedule, date, workingDays)) return date;
  }
  return undefined;
}

/** The chore with just one turn, or none. Each later one depends on when that is done. */
export function withOnlyTurn(chore: CountedChore, date: IsoDate | undefined): Chore {
  if (date === undefined) return { ...chore, paused: true };
  const { gap, unit, time, endTime } = chore.schedule;
  return { ...chore, schedule: { kind: 'afterDone', gap, unit, time, endTime, start: date, end: date } };
}
