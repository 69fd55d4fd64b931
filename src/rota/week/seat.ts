import type { IsoDate } from '../calendar/dates.js';
import { weekdayOf } from '../calendar/dates.js';
import { formatDate, formatWeekdays } from '../calendar/format.js';
import { daysLeft, type Week } from './week.js';

export type SeatStatus = 'open' | 'done' | 'not_needed' | 'missed' | 'cancelled';

/** One person's place in one turn of a chore, before anyone is given it. */
export interface SeatSpec {
  choreId: number;
  name: string;
  /** Null is any day of the week. */
  date: IsoDate | null;
  slot: number;
  /** 0 when the chore is shared day by day; otherwise which week of its stay with one person this is. */
  stint: number;
  /** In thousandths. */
  effort: number;
}

/** The part of a seat that people's actions change, and that undo restores. */
export interface SeatState {
  holderId: number | null;
  doerId: number | null;
  status: SeatStatus;
  /** How the holder came by it: from the solver, kept from before, moved in mid-week, or taken over. */
  origin: 'planned' | 'kept' | 'moved' | 'taken';
  unwanted: boolean;
  coverId: number | null;
}

export interface Seat extends SeatSpec, SeatState {
  id: number;
  weekId: number;
  planId: number;
  plannedHolderId: number | null;
  reminded: boolean;
}

/** Where Done is required, a seat still open when its week ends is missed. Nothing is written, so no clock can spoil it. */
export function statusOn(today: IsoDate, seat: Seat, week: Week): SeatStatus {
  const lapsed = seat.status === 'open' && seat.holderId !== null && week.requireDone && week.end < today;
  return lapsed ? 'missed' : seat.status;
}

/** Whether the seat is open and its day has not passed, so that it can still change hands. */
export function isAhead(today: IsoDate, seat: Seat, week: Week): boolean {
  if (seat.status !== 'open') return false;
  return seat.date === null ? daysLeft(week, today).length > 0 : seat.date >= today;
}

export function seatLabel(seat: SeatSpec): string {
  return `${seat.name}, ${seat.date === null ? 'any day' : formatDate(seat.date)}`;
}

export function datedTurn(seat: SeatSpec): string {
  return `${seat.choreId} ${seat.date}`;
}

/** "Mon–Fri", for the places of a chore that stays with one person. */
export function daysOfRun(run: SeatSpec[]): string {
  return formatWeekdays(run.flatMap(({ date }) => (date === null ? [] : weekdayOf(date))));
}

export function needsSomeone(today: IsoDate, seat: Seat, week: Week): boolean {
  return seat.holderId === null && isAhead(today, seat, week);
}
