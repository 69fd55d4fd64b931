import { type Block, bullets, present } from './layout.js';
import { bold, clip } from './text.js';

const MOST_SHOWN = 5;

/** What has been saved all the same, though it will not work as its author may expect. */
export function warningBlock(warnings: string[]): Block | undefined {
  if (warnings.length === 0) return undefined;
  const more = warnings.length - MOST_SHOWN;
  const shown = warnings.slice(0, MOST_SHOWN).map((warning) => clip(warning, 500));
  return bullets(bold('Take note'), present(...shown, more > 0 && `…and ${more} more`));
}
