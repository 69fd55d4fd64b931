// Everything around the feed: the clock and its controls, who is acting, the places, and the suggestions.
import { actionButton, byId, h, type Item, setText, sync } from './dom.js';
import type { Perform } from './modal.js';
import type { Screen } from './protocol.js';

export const addressOf = (user: string, place: string): string => `#${new URLSearchParams({ user, place })}`;

function placeLink(place: string, label: string, screen: Screen, count = 0): Item {
  const attributes = {
    href: addressOf(screen.user, place),
    'aria-current': place === screen.place && 'page',
    'data-focus': `place/${place}`,
  };
  const build = (): HTMLElement => h('a', attributes, label, count > 0 && h('span', { class: 'count' }, ` ${count}`));
  return { key: place, data: [attributes, label, count], build };
}

function buttonRow(id: string, labels: string[], onClick: (label: string, index: number) => void): void {
  const items = labels.map((label, index) => ({
    key: String(index),
    data: label,
    build: () => actionButton(label, () => onClick(label, index)),
  }));
  sync(byId(id), items);
}

function drawPeople({ people, user }: Screen): void {
  const select = byId<HTMLSelectElement>('person');
  const items = people
    .filter(({ canAct }) => canAct)
    .map(({ id, name, admin }) => {
      const label = admin ? `${name} (admin)` : name;
      return { key: id, data: label, build: () => h('option', { value: id }, label) };
    });
  sync(select, items);
  select.value = user;
}

export function drawFrame(screen: Screen, perform: Perform): void {
  const { place, appName, timeZone } = screen;
  const clock = new Date(screen.now).toLocaleString('en-GB', { timeZone, dateStyle: 'full', timeStyle: 'short' });
  const tab = { home: 'Home', messages: 'Messages' }[place];
  document.title = `${screen.title} (sandbox)`;
  setText('title', screen.title);
  setText('note', screen.note);
  setText('clock', clock);
  setText('zone', timeZone);
  setText('app-name', appName);
  setText('place', tab ? `${appName}: ${tab}` : `# ${screen.names[place]}`);
  byId('composer').hidden = place === 'home';
  drawPeople(screen);
  sync(
    byId('channels'),
    screen.channels.map(({ id, name }) => placeLink(id, `# ${name}`, screen)),
  );
  sync(byId('tabs'), [placeLink('home', 'Home', screen), placeLink('messages', 'Messages', screen, screen.dmCount)]);
  buttonRow('controls', screen.controls, (_, index) => perform({ type: 'control', index }));
  buttonRow('suggestions', screen.suggestions, (line) => perform({ type: 'command', line }));
}
