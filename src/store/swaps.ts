import type { Db } from './database.js';
import { Table } from './table.js';

export interface Swap {
  id: number;
  rotaId: number;
  askerId: number;
  askedId: number;
  offeredSeatId: number;
  wantedSeatId: number;
  status: 'asked' | 'accepted' | 'declined';
}

export const swaps = new Table<Swap>('swaps');

export function findSwap(db: Db, rotaId: number, id: number): Swap | undefined {
  return swaps.first(db, 'rota_id = ? AND id = ?', rotaId, id);
}

export function isAlreadyAsked(db: Db, swap: Omit<Swap, 'id'>): boolean {
  const condition = "status = 'asked' AND asker_id = ? AND asked_id = ? AND offered_seat_id = ? AND wanted_seat_id = ?";
  return swaps.first(db, condition, swap.askerId, swap.askedId, swap.offeredSeatId, swap.wantedSeatId) !== undefined;
}
