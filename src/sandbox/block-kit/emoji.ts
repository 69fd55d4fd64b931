// The few emoji that the sandbox knows. Any other shows as its code, as an unknown one does in Slack.
const EMOJI = new Map(
  Object.entries({
    white_check_mark: '✅',
    heavy_check_mark: '✔️',
    x: '❌',
    warning: '⚠️',
    wave: '👋',
    tada: '🎉',
    bell: '🔔',
    calendar: '📆',
    hourglass_flowing_sand: '⏳',
    raising_hand: '🙋',
    coffee: '☕',
    broom: '🧹',
    sponge: '🧽',
    wastebasket: '🗑️',
    recycle: '♻️',
    potted_plant: '🪴',
    knife_fork_plate: '🍽️',
    shopping_trolley: '🛒',
  }),
);

export const emojiCalled = (name: string): string => EMOJI.get(name) ?? `:${name}:`;

/** Slack passes on a typed emoji as its code. */
export function withEmojiCodes(typed: string): string {
  return [...EMOJI].reduce((text, [name, emoji]) => text.replaceAll(emoji, `:${name}:`), typed);
}

export function withEmojiShown(text: string): string {
  return text.replaceAll(/:([a-z\d_+-]+):/g, (_, name: string) => emojiCalled(name));
}
