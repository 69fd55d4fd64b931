import type { Weekday } from './calendar/dates.js';

export type Stance = 'happy' | 'unwanted' | 'cannot';

export interface Preferences {
  happy: number[];
  cannot: number[];
  /** The stance on every chore in neither list, new ones included. */
  others: Stance;
  /** Happy to do up to this many a week; null is "my fair share". */
  cap: number | null;
  groupCaps: { group: string; cap: number }[];
  neverIn: Weekday[];
  reminders: boolean;
}

/** Not answering accepts every chore: otherwise ignoring the form would get you out of them. */
export const NO_ANSWER: Preferences = {
  happy: [],
  cannot: [],
  others: 'happy',
  cap: null,
  groupCaps: [],
  neverIn: [],
  reminders: true,
};

export function stances(preferences: Preferences): (choreId: number) => Stance {
  const happy = new Set(preferences.happy);
  const cannot = new Set(preferences.cannot);
  return (choreId) => {
    if (cannot.has(choreId)) return 'cannot';
    return happy.has(choreId) ? 'happy' : preferences.others;
  };
}
