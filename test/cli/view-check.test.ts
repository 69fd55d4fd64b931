import { afterAll, beforeAll, expect, test } from 'vitest';
import { showEveryView } from '../../src/cli/view-check/script.js';
import { openStage, type Stage } from '../../src/cli/view-check/stage.js';
import { FEATURES } from '../../src/slack/features/index.js';
import { BUTTONS } from '../../src/slack/routing/buttons.js';
import { openDatabase } from '../../src/store/database.js';
import { messageSchema } from '../../src/store/message.js';

const db = openDatabase(':memory:');
let stage: Stage;
beforeAll(async () => {
  stage = await openStage(db);
  await showEveryView(stage);
});
afterAll(() => stage.close());

function drawn(key: string) {
  const found = JSON.stringify(stage.sandbox.payloads()).matchAll(new RegExp(`"${key}":"([^"#]+)`, 'g'));
  return new Set([...found].map(([, id]) => id));
}

test('the script sees every button', () => {
  expect(Object.keys(BUTTONS).filter((id) => !drawn('action_id').has(id))).toEqual([]);
});

test('the script sees every form', () => {
  expect(drawn('callback_id')).toEqual(new Set(FEATURES.flatMap(({ forms = [] }) => forms.map(({ id }) => id))));
});

test('the script gets every kind of message, and a plan that goes on in its thread', () => {
  const kinds = messageSchema.options.map(({ shape }) => shape.kind.value);
  const posted = db.prepare("SELECT message ->> 'kind' FROM outbox WHERE ts IS NOT NULL").pluck().all();
  expect(new Set(posted)).toEqual(new Set(kinds));
  expect(db.prepare('SELECT count(ts) FROM outbox WHERE parent_id IS NOT NULL').pluck().get()).toBeGreaterThan(0);
});
