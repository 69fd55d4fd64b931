import { z } from 'zod';
import type { IsoDate } from '../rota/calendar/dates.js';
import type { Week } from '../rota/week/week.js';
import type { Db } from './database.js';
import { prepared, Table } from './table.js';

export const weeks = new Table<Week>('weeks', { booleans: ['requireDone'], json: { days: z.array(z.string()) } });

/** The weeks that end on or after a date, oldest first. */
export function weeksFrom(db: Db, rotaId: number, from: IsoDate): Week[] {
  return weeks.where(db, 'rota_id = ? AND "end" >= ? ORDER BY start', rotaId, from);
}

export function weekOn(db: Db, rotaId: number, date: IsoDate): Week | undefined {
  return weeks.first(db, 'rota_id = ? AND start <= ? AND "end" >= ?', rotaId, date, date);
}

export function allWeeks(db: Db, rotaId: number): Week[] {
  return weeks.where(db, 'rota_id = ? ORDER BY start', rotaId);
}

/** The latest weeks before a date, newest first. */
export function weeksBefore(db: Db, rotaId: number, date: IsoDate, count: number): Week[] {
  return weeks.where(db, 'rota_id = ? AND start < ? ORDER BY start DESC LIMIT ?', rotaId, date, count);
}

export function touchWeek(db: Db, id: number): void {
  prepared(db, 'UPDATE weeks SET revision = revision + 1 WHERE id = ?').run(id);
}

export interface Attendance {
  memberId: number;
  weight: number;
  presence: number;
}

export function attendanceOf(db: Db, weekId: number): Attendance[] {
  const sql = 'SELECT member_id AS memberId, weight, presence FROM week_members WHERE week_id = ?';
  return prepared(db, sql).all(weekId) as Attendance[];
}

export function setAttendance(db: Db, weekId: number, { memberId, weight, presence }: Attendance): void {
  prepared(db, 'INSERT OR REPLACE INTO week_members VALUES (?, ?, ?, ?)').run(weekId, memberId, weight, presence);
}

export function findWeek(db: Db, rotaId: number, id: number): Week | undefined {
  return weeks.first(db, 'rota_id = ? AND id = ?', rotaId, id);
}
