/** An `ok: false` answer. `fields` are sent beside the code. */
export class SlackError extends Error {
  constructor(
    readonly code: string,
    readonly details: string[] = [],
    readonly fields: object = {},
  ) {
    super([code, ...details].join(': '));
  }
}

export function refuse(code: string, ...details: string[]): never {
  throw new SlackError(code, details);
}

/** A refusal that a test has asked for, and so no mistake of the app's. */
export class StagedError extends SlackError {}
