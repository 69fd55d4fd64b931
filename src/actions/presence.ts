import { presence } from '../rota/availability.js';
import type { Member } from '../rota/member.js';
import { absencesFrom } from '../store/absences.js';
import { attendanceOf, setAttendance, weeksFrom } from '../store/weeks.js';
import type { Scope } from './scope.js';

/** Days away that are booked after the plan was posted must not leave a debt. Presence never rises again. */
export function lowerPresence({ db, rota, today }: Scope, member: Member, hasLeft = false): void {
  for (const week of weeksFrom(db, rota.id, today)) {
    const before = attendanceOf(db, week.id).find(({ memberId }) => memberId === member.id);
    const gone = hasLeft ? [{ id: 0, rotaId: rota.id, memberId: member.id, start: today, end: week.end }] : [];
    const now = presence(member, week.days, [...absencesFrom(db, rota.id, week.start), ...gone]);
    if (before && now < before.presence) setAttendance(db, week.id, { ...before, presence: now });
  }
}
