import type { DateRange, IsoDate } from '../calendar/dates.js';
import type { RotaSettings } from '../rota.js';

/** A planned week, with the rules that it was planned under. */
export interface Week extends DateRange, Pick<RotaSettings, 'zone' | 'mode' | 'credit' | 'requireDone'> {
  id: number;
  rotaId: number;
  /** The working days that the plan covers: fewer than usual when it was made in mid-week, or days are closed. */
  days: IsoDate[];
  largestEffort: number;
  revision: number;
}

export function daysLeft(week: Pick<Week, 'days'>, today: IsoDate): IsoDate[] {
  return week.days.filter((day) => day >= today);
}
