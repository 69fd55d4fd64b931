import { InputError } from '../../rota/input-error.js';

export interface Finding {
  level: 'ok' | 'warning' | 'fault';
  text: string;
}

export const ok = (text: string): Finding => ({ level: 'ok', text });
export const warning = (text: string): Finding => ({ level: 'warning', text });
export const fault = (text: string): Finding => ({ level: 'fault', text });

/** Whatever would stop `chores start` is a fault here, in the same words. */
export function faultFrom(error: unknown): Finding {
  if (error instanceof InputError) return fault(error.message);
  throw error;
}
