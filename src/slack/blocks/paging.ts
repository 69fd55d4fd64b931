import type { Button } from '@slack/types';
import { type Block, buttonRow, footnote, paragraph, present } from './layout.js';
import type { Line } from './text.js';

// Slack takes 50 blocks in a message, and is reported to refuse its JSON at about 13,000 characters.
// The rest is left for what a page has around its list.
const PAGE_BLOCKS = 36;
const PAGE_CHARACTERS = 8_000;

/** Splits items into pages, in order, by the parts that each draws. There is always at least one page. */
export function intoPages<Item>(items: Item[], partsOf: (item: Item) => object[], mostParts = PAGE_BLOCKS): Item[][] {
  const pages: Item[][] = [];
  let [page, count, characters]: [Item[], number, number] = [[], 0, 0];
  for (const item of items) {
    const parts = partsOf(item);
    const size = JSON.stringify(parts).length;
    if (page.length > 0 && (count + parts.length > mostParts || characters + size > PAGE_CHARACTERS)) {
      pages.push(page);
      [page, count, characters] = [[], 0, 0];
    }
    page.push(item);
    count += parts.length;
    characters += size;
  }
  return [...pages, page];
}

/** A page of lines is one block, so only its size counts. */
export function linesIntoPages(lines: Line[]): Line[][] {
  return intoPages(lines, (line) => line, Infinity);
}

/** Draws the button that turns to a page. */
export type TurnTo = (label: string, page: number) => Button;

/** One page of a list whose entries are a few blocks each, with its Previous and Next. */
export function pageOfBlocks(entries: Block[][], page: number, turnTo: TurnTo): Block[] {
  return pageOf(
    intoPages(entries, (blocks) => blocks),
    page,
    turnTo,
    (shown) => shown.flat(),
  );
}

export function pageOfLines(lines: Line[], page: number, turnTo: TurnTo): Block[] {
  return pageOf(linesIntoPages(lines), page, turnTo, (shown) => (shown.length > 0 ? [paragraph(...shown)] : []));
}

/** A page past the end shows the last, since the list may have shrunk since the button was drawn. */
export function pageOf<Item>(
  pages: Item[][],
  wanted: number,
  turnTo: TurnTo,
  draw: (items: Item[]) => Block[],
): Block[] {
  const last = pages.length - 1;
  const page = Math.min(wanted, last);
  const blocks = draw(pages[page] ?? []);
  if (last <= 0) return blocks;
  const turns = buttonRow(
    page > 0 && turnTo('Previous', page - 1),
    page < last && turnTo('Next', page + 1),
    page + 10 <= last && turnTo('10 pages on', page + 10),
  );
  return present(...blocks, footnote(`Page ${page + 1} of ${last + 1}`), turns);
}
