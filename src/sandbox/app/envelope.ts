export interface Envelope {
  type: 'slash_commands' | 'interactive' | 'events_api';
  payload: object;
  /** Above zero for an event that is being sent again. */
  retry: number;
}

export type Ack = Record<string, unknown>;

/** The app was not there, or went away before it could answer. */
export class Unreachable extends Error {
  constructor(why: string) {
    super(`The app could not be reached: ${why}.`);
  }
}
