// Slack hands us a typed emoji as its code, such as :coffee:. These are sources for regular expressions.

/** The colons of 09:00:00 are not one. */
export const EMOJI_CODE = String.raw`(?<!\d):([a-z\d_+-]{1,100}):(?::skin-tone-\d:)?`;

/** A colon as punctuation, and not as the end of an emoji. */
export const COLON = String.raw`(?<!(?<!\d):[a-z\d_+-]{1,100}):`;

const LAST_MARK = new RegExp(` ?(?:[-–—,;]|${COLON})$`);

/** Drops the dash, comma or colon that set a name off from what followed it. */
export function withoutLastMark(text: string): string {
  return text.replace(LAST_MARK, '');
}
