import { counted, roughly } from './text/words.js';

/** What a rota's work is counted in wherever people see it: chores while all take the same effort, and otherwise points. */
export interface Measure {
  unit: 'chore' | 'point';
  pointsEach: number;
}

export function measureOf(efforts: Iterable<number>): Measure {
  const [effort = 1, ...others] = new Set(efforts);
  return others.length === 0 && effort > 0 ? { unit: 'chore', pointsEach: effort } : { unit: 'point', pointsEach: 1 };
}

/** To one decimal. */
export function amountIn({ pointsEach }: Measure, points: number): number {
  return roughly(points / pointsEach);
}

/** "2.3 chores" */
export function amountText(measure: Measure, points: number): string {
  return counted(amountIn(measure, points), measure.unit);
}

/**
 * "0.7 chores behind", or "level". Where wanted chores have earned less than others, a tenth could show which kind
 * someone had, so a balance is only roughly shown.
 */
export function balanceText(measure: Measure, points: number, isExact: boolean): string {
  const side = points > 0 ? 'ahead' : 'behind';
  const size = Math.abs(points) / measure.pointsEach;
  if (isExact) return roughly(size) === 0 ? 'level' : `${counted(roughly(size), measure.unit)} ${side}`;
  return size < 0.5 ? 'about level' : `about ${counted(Math.round(size), measure.unit)} ${side}`;
}
