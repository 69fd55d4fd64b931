import type { ChoreDetails } from './chore.js';

export interface Chore extends ChoreDetails {
  id: number;
  rotaId: number;
  /** The members who may do it. Empty is anyone; one is its owner. */
  who: number[];
  /** A removed chore stays for the sake of its history. */
  removed: boolean;
}
