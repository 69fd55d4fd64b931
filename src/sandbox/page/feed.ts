// The main pane: a conversation with its threads, or App Home.
import { drawBlocks, type Surface } from './blocks.js';
import { byId, h, type Item, sync } from './dom.js';
import type { Perform } from './modal.js';
import type { Screen, ShownMessage } from './protocol.js';

const feed = byId('feed');

function drawThread({ ts, replies }: ShownMessage, open: boolean, screen: Screen, perform: Perform): HTMLElement {
  const count = `${replies.length} ${replies.length === 1 ? 'reply' : 'replies'}`;
  const drawn = replies.map((reply) => drawMessage(reply, false, screen, perform));
  return h('details', { class: 'thread', open }, h('summary', { 'data-focus': `${ts}/thread` }, count), ...drawn);
}

function drawMessage(message: ShownMessage, threadIsOpen: boolean, screen: Screen, perform: Perform): HTMLElement {
  const { ts, author, fromApp, ephemeral, edited, blocks, files, replies } = message;
  const surface: Surface = { id: ts, screen, onPress: (press) => perform({ type: 'press-in-message', ts, press }) };
  const time = new Date(Number(ts) * 1000).toLocaleString('en-GB', {
    timeZone: screen.timeZone,
    weekday: 'short',
    day: 'numeric',
    month: 'short',
    hour: '2-digit',
    minute: '2-digit',
  });
  const byline = h(
    'header',
    {},
    h('strong', {}, author),
    fromApp && h('span', { class: 'badge' }, 'APP'),
    h('small', {}, edited ? `${time} (edited)` : time),
    ephemeral && h('small', { class: 'private' }, 'Only visible to you'),
  );
  return h(
    'article',
    { class: ephemeral ? 'message ephemeral' : 'message' },
    h('div', { class: fromApp ? 'avatar app' : 'avatar', 'aria-hidden': 'true' }, [...author][0]),
    byline,
    h(
      'div',
      { class: 'content' },
      drawBlocks(blocks, surface),
      ...files.map(({ id, name }) => h('a', { class: 'file', href: `/files/${id}`, download: name }, name)),
      replies.length > 0 && drawThread(message, threadIsOpen, screen, perform),
    ),
  );
}

const notice = (text: string): Item => ({ key: 'empty', data: text, build: () => h('p', { class: 'empty' }, text) });

function itemsOf(screen: Screen, perform: Perform): Item[] {
  const { user, place, home, messages } = screen;
  if (place === 'home') {
    if (!home) return [notice(`${screen.appName} has nothing here yet.`)];
    const onPress: Surface['onPress'] = (press) => perform({ type: 'press-in-view', viewId: home.id, press });
    return [{ key: home.id, data: home, build: () => drawBlocks(home.blocks, { id: home.id, screen, onPress }) }];
  }
  if (messages.length === 0) return [notice('No messages yet.')];
  return messages.map((message) => ({
    key: message.ts,
    data: [user, message],
    build: (old) => drawMessage(message, Boolean(old?.querySelector('details[open]')), screen, perform),
  }));
}

export function drawFeed(screen: Screen, perform: Perform): void {
  const items = itemsOf(screen, perform);
  const before = new Set(feed.children);
  sync(feed, items);
  const newest = `${screen.user}/${items.at(-1)?.key}`;
  const hasMovedOn = feed.dataset.newest !== newest;
  feed.dataset.newest = newest;
  // An answer to a button replaces the private reply that it was on, wherever that is.
  const replaced = [...feed.querySelectorAll(':scope > .ephemeral')].findLast((reply) => !before.has(reply));
  const shown = hasMovedOn ? feed.lastElementChild : replaced;
  // A long message is shown from its start.
  if (shown instanceof HTMLElement) feed.scrollTop = screen.place === 'home' ? 0 : shown.offsetTop;
}
