import type { Comparison, Outcome } from '../../rota/simulation/outcome.js';

/** To one decimal, with its sign. */
export function signed(points: number): string {
  const size = Math.abs(points).toFixed(1);
  if (size === '0.0') return size;
  return `${points > 0 ? '+' : '-'}${size}`;
}

export function title({ team, fair }: Comparison): string {
  const [weeks, people] = [fair.spread.length, team.members.length];
  const rule = team.malfare === undefined ? `${team.mode} mode` : `${team.mode} mode, malfare ${team.malfare}`;
  return `${weeks} ${weeks === 1 ? 'week' : 'weeks'}, ${people} ${people === 1 ? 'person' : 'people'}, ${rule}`;
}

/** A label, then the figure under Fair Chores and under round-robin. */
export function totals({ fair, roundRobin }: Comparison): string[][] {
  const row = (label: string, figure: (outcome: Outcome) => string): string[] => [
    label,
    figure(fair),
    figure(roundRobin),
  ];
  return [
    row('Unwanted chores', ({ unwanted }) => String(unwanted)),
    row('Furthest from fair, in points', ({ furthest }) => furthest.toFixed(1)),
    row('Left uncovered', ({ uncovered }) => String(uncovered)),
  ];
}

export const MEMBER_HEADINGS = ['Chores', 'Unwanted', 'From fair'];

export function memberFigures(outcome: Outcome, memberId: string): string[] {
  const { load, unwanted, fromFair } = outcome.of(memberId);
  return [String(load), String(unwanted), signed(fromFair)];
}

export const FROM_FAIR_MEANING = 'From fair: points of effort done above (+) or below (-) a fair share.';
