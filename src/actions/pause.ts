import { datesIn, type IsoDate } from '../rota/calendar/dates.js';
import { InputError } from '../rota/input-error.js';
import type { Rota } from '../rota/rota.js';
import { isPausedOn, postTimeOf } from '../rota/week/posting.js';
import type { Seat } from '../rota/week/seat.js';
import { openDays } from '../rota/week/week.js';
import { transaction } from '../store/database.js';
import { rotas } from '../store/rotas.js';
import { seatsOf } from '../store/seats.js';
import { weeks, weeksFrom, weeksUnposted } from '../store/weeks.js';
import { showWeek } from './messages.js';
import { participants } from './people/participants.js';
import { restoreDays } from './planning/fill.js';
import { updatePresence } from './planning/presence.js';
import { cancelWhere } from './planning/repair.js';
import { refillWeeks } from './planning/revive.js';
import { type Actor, changeRota, requireManager, type Scope } from './scope.js';

export interface PauseChange {
  rota: Rota;
  /** The seats that planned weeks have gained, on the days given back. */
  added: Seat[];
}

/** With a date, planning starts again for that day by itself. */
export function pauseRota(actor: Actor, resumesOn: IsoDate | null): PauseChange {
  requireManager(actor);
  if (resumesOn !== null && resumesOn <= actor.today) throw new InputError('The pause must end after today.');
  return setPause(actor, { paused: resumesOn === null, resumesOn });
}

export function resumeRota(actor: Actor): PauseChange {
  requireManager(actor);
  if (!isPausedOn(actor.rota, actor.today)) throw new InputError('The rota is not paused.');
  return setPause(actor, { paused: false, resumesOn: null });
}

function setPause(actor: Actor, pause: Pick<Rota, 'paused' | 'resumesOn'>): PauseChange {
  const { db, now, today, rota: before } = actor;
  const rota = { ...before, ...pause };
  const scope = { ...actor, rota };
  const isGivenBack = (day: IsoDate): boolean => day >= today && isPausedOn(before, day) && !isPausedOn(rota, day);
  return changeRota(actor, () => {
    rotas.update(db, rota.id, { ...pause, checkAt: now });
    clearPausedDays(scope);
    const planned = weeksFrom(db, rota.id, today);
    // The post of an empty week names the pause.
    for (const week of planned) if (week.posted && seatsOf(db, week.id).length === 0) showWeek(scope, week);
    const touched = planned.filter((week) => datesIn(week).some(isGivenBack));
    for (const week of touched) restoreDays(scope, week, isGivenBack);
    const added = refillWeeks(scope, touched, ({ date }) => date === null || isGivenBack(date));
    return { rota, added };
  });
}

/**
 * A posted week stands through a pause, but one that is only planned loses its paused days. While the pause has no
 * end, each is left until it would have been posted, so that a short pause disturbs few.
 */
export function clearPausedDays(scope: Scope): void {
  const { db, rota, today, now } = scope;
  const isOff = (day: IsoDate): boolean => day >= today && isPausedOn(rota, day);
  if (!isOff(today)) return;
  transaction(db, () => {
    const paused = weeksUnposted(db, rota.id, today).filter((week) =>
      rota.paused ? postTimeOf(week, rota) <= now : isPausedOn(rota, week.start),
    );
    cancelWhere(
      scope,
      ({ date }, week) => (date ? [date] : openDays(week)).every((day) => isPausedOn(rota, day)),
      (week) => (paused.some(({ id }) => id === week.id) ? seatsOf(db, week.id) : []),
    );
    for (const week of paused.filter(({ days }) => days.some(isOff))) {
      weeks.update(db, week.id, { days: week.days.filter((day) => !isOff(day)) });
      updatePresence(scope, participants(scope), false, week);
    }
  });
}
