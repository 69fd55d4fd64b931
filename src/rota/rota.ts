import type { IsoDate, Weekday } from './calendar/dates.js';
import { WEEKDAYS } from './calendar/dates.js';
import { DEFAULT_CREDIT } from './fairness/ledger.js';

export interface RotaSettings {
  /** Whether being in the channel is enough to take part, or people must join. */
  everyoneTakesPart: boolean;
  zone: string;
  firstDay: Weekday;
  workingDays: Weekday[];
  postDay: Weekday;
  postTime: string;
  reminderTime: string;
  mode: 'willing' | 'even';
  requireDone: boolean;
  /** The power of the malfare that replaces leximin, if any. */
  malfare: number | null;
  /** What a volunteered chore earns, as a fraction of an assigned one. */
  credit: number;
}

export interface Rota {
  id: number;
  teamId: string;
  channelId: string;
  channelName: string;
  settings: RotaSettings;
  createdAt: number;
  /** Paused until further notice. */
  paused: boolean;
  /** No day before this one is planned. */
  resumesOn: IsoDate | null;
  checkAt: number;
  rosterAt: number;
  revision: number;
  problem: Problem | null;
}

/** Why a rota cannot post: the code that Slack refuses with, or a sentence that names a limit. */
export interface Problem {
  kind: 'slack' | 'limit';
  detail: string;
}

export function defaultSettings(zone: string): RotaSettings {
  return {
    everyoneTakesPart: true,
    zone,
    firstDay: 'mon',
    workingDays: [...WEEKDAYS],
    postDay: 'fri',
    postTime: '15:00',
    reminderTime: '09:00',
    mode: 'willing',
    requireDone: false,
    malfare: null,
    credit: DEFAULT_CREDIT,
  };
}
