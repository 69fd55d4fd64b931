import { byId, keepingFocus, setText } from './dom.js';
import { drawFeed } from './feed.js';
import { addressOf, drawFrame } from './frame.js';
import { drawModal, type Perform } from './modal.js';
import type { Screen } from './protocol.js';
import { call } from './server.js';

let shown: Screen | undefined;
let requested = 0;
let drawn = 0;

function report(message: string): void {
  setText('problem', message);
  setText('modal-problem', message);
}

async function refresh(): Promise<void> {
  const [request, address] = [++requested, location.hash];
  const screen = await call<Screen>('/screen');
  // Answers can overtake each other, and the person may have moved on.
  if (request < drawn || address !== location.hash) return;
  drawn = request;
  shown = screen;
  keepingFocus(() => {
    drawFrame(screen, perform);
    drawFeed(screen, perform);
    drawModal(screen, perform);
  });
}

const perform: Perform = async (act) => {
  report('');
  try {
    await call('/act', {}, JSON.stringify(await act));
    await refresh();
  } catch (error) {
    report((error as Error).message);
  }
};

async function followChanges(): Promise<never> {
  for (;;) {
    await refresh();
    await call('/changes', { after: String(shown?.version) });
  }
}

byId('composer').addEventListener('submit', (event) => {
  event.preventDefault();
  const input = byId<HTMLInputElement>('command');
  const line = input.value.trim();
  if (line === '') return;
  input.value = '';
  void perform({ type: 'command', line });
});

byId('person').addEventListener('change', () => {
  location.hash = addressOf(byId<HTMLSelectElement>('person').value, shown?.place ?? '');
});

byId('skip').addEventListener('click', () => byId('command').focus());
window.addEventListener('hashchange', () => perform({ type: 'visit' }));
void perform({ type: 'visit' });
followChanges().catch((error: Error) => report(error.message));
