import type { Member } from '../../rota/member.js';
import { presence } from '../../rota/week/availability.js';
import { absencesFrom } from '../../store/absences.js';
import { attendanceOf, setAttendance, weeksFrom } from '../../store/weeks.js';
import type { Scope } from '../scope.js';

/**
 * Days that are lost after the plan was posted must not leave a debt.
 * Presence does not rise again, since the seats that were moved do not come back.
 */
export function lowerPresence({ db, rota, today }: Scope, people: Member[], haveLeft = false): void {
  const byId = new Map(people.map((member) => [member.id, member]));
  for (const week of weeksFrom(db, rota.id, today)) {
    const absences = absencesFrom(db, rota.id, week.start);
    for (const before of attendanceOf(db, week.id)) {
      const member = byId.get(before.memberId);
      if (!member) continue;
      const now = presence(member, week.days, absences, (day) => !haveLeft || day < today);
      if (now < before.presence) setAttendance(db, week.id, { ...before, presence: now });
    }
  }
}
