import { addDays, DAY_MS, type IsoDate } from '../rota/calendar/dates.js';
import { instantOf } from '../rota/calendar/zones.js';
import { manages } from '../rota/member.js';
import type { Week } from '../rota/week/week.js';
import { members, membersInChannel } from '../store/members.js';
import type { Message } from '../store/message.js';
import { enqueue, redraw } from '../store/outbox.js';
import { touchWeek } from '../store/weeks.js';
import type { Actor, Scope } from './scope.js';

const WORTH_TELLING_FOR_MS = 7 * DAY_MS;

interface Options {
  /** A message with a key is queued once, however often it is asked for. */
  key?: string;
  expiresAt?: number;
}

export function endOfDay(date: IsoDate, zone: string): number {
  return instantOf(addDays(date, 1), '00:00', zone);
}

/** Queues a DM or, without a member, a message in the rota's channel. Says whether it did: it never writes to an outsider. */
export function tell({ db, now, rota }: Scope, memberId: number | null, message: Message, options?: Options): boolean {
  if (memberId !== null && !members.get(db, memberId).inChannel) return false;
  const expiresAt = now + WORTH_TELLING_FOR_MS;
  return enqueue(db, { rotaId: rota.id, memberId, message, createdAt: now, expiresAt, ...options });
}

/** Admins hear only when the rota has no manager of its own left. */
export function tellManagers(scope: Scope, message: Message, key?: string): void {
  const all = membersInChannel(scope.db, scope.rota.id).filter(manages);
  const named = all.filter(({ isManager }) => isManager);
  for (const { id } of named.length > 0 ? named : all) {
    tell(scope, id, message, key === undefined ? {} : { key: `${key}:${id}` });
  }
}

export function tellIfDoneForThem(
  actor: Actor,
  memberId: number,
  what: Extract<Message, { kind: 'changed-for-you' }>['what'],
): void {
  if (memberId !== actor.member.id) tell(actor, memberId, { kind: 'changed-for-you', by: actor.member.id, what });
}

/** Posts a week's plan or, if it is posted, brings the post up to date. */
export function showWeek(scope: Scope, week: Week): void {
  const key = `plan:${week.id}`;
  touchWeek(scope.db, week.id);
  const message: Message = { kind: 'plan', week: week.id, page: 0 };
  if (!tell(scope, null, message, { key, expiresAt: endOfDay(week.end, week.zone) })) redraw(scope.db, key);
}

export function coverKey(requestId: number): string {
  return `cover:${requestId}`;
}
