// What people see of a rota that has no Slack: the outbox's messages as they were last drawn, and every button and
// form that anyone was ever shown. It calls the real features directly, which keeps thousands of steps quick.

import assert from 'node:assert/strict';
import { initialAnswer, stateOf } from '../../src/sandbox/block-kit/answers.js';
import { Answers } from '../../src/slack/blocks/answers.js';
import { FEATURES } from '../../src/slack/features/index.js';
import { render } from '../../src/slack/outbox/render.js';
import { commandButtonHandler } from '../../src/slack/routing/dispatch.js';
import { members } from '../../src/store/members.js';
import { finish, outbox } from '../../src/store/outbox.js';
import { weeks } from '../../src/store/weeks.js';

const COMMANDS = FEATURES.flatMap(({ commands = [] }) => commands);
const BUTTONS = [commandButtonHandler(COMMANDS), ...FEATURES.flatMap(({ buttons = [] }) => buttons)];
const FORMS = FEATURES.flatMap(({ forms = [] }) => forms);
/** The commands that need no Slack. */
const OFFLINE = ['mine', 'week', 'unfilled', 'requests', 'prefs', 'away', 'join', 'leave', 'list', 'why'];
/** The messages that show the state of seats. Others only report a moment. */
const LIVE = ['plan', 'cover', 'cover-untaken', 'swap', 'swap-answer', 'reminder', 'nudge', 'moved', 'marked-missed'];

export class Screens {
  /** Each with `viewer`, who is null for the channel. */
  buttons = [];
  forms = [];
  /** The buttons of the last private answer. */
  latest = [];
  private readonly drawn = new Map();

  constructor(private readonly team) {}

  /** Does the sender's work. */
  send() {
    const { db } = this.team;
    const scope = this.team.scope();
    for (const row of outbox.where(db, "state = 'pending'")) {
      const isExpired = row.ts === null && scope.now >= row.expiresAt;
      const message = isExpired ? undefined : render(scope, row);
      finish(db, row, isExpired ? 'expired' : 'sent');
      if (!message) continue;
      outbox.update(db, row.id, { ts: String(row.id) });
      // A first drawing leaves out what is stale already, which an edit would keep.
      const asEdit = render(scope, { ...row, ts: String(row.id) });
      this.drawn.set(row.id, { blocks: asEdit?.blocks, now: scope.now, today: scope.today });
      this.keepButtons(message.blocks, row.memberId === null ? null : members.get(db, row.memberId).slackId);
    }
  }

  /** The clock alone redraws nothing, so each message is held to what it would show at the time it was drawn. */
  checkMessages() {
    const { db } = this.team;
    const scope = this.team.scope();
    const ofPastWeeks = `SELECT outbox_id FROM outbox_subjects JOIN seats ON subject = 'seat:' || seats.id
      JOIN weeks ON weeks.id = week_id WHERE "end" < ?`;
    for (const row of outbox.where(db, `ts IS NOT NULL AND id NOT IN (${ofPastWeeks})`, scope.today)) {
      const { message } = row;
      if (!LIVE.includes(message.kind)) continue;
      if (message.kind === 'plan' && weeks.get(db, message.week).end < scope.today) continue;
      const { blocks, now, today } = this.drawn.get(row.id);
      assert.deepEqual(blocks, render({ ...scope, now, today }, row)?.blocks, `a ${message.kind} is out of date`);
    }
  }

  async look(viewer, name, text = '') {
    await this.press({ id: 'command', value: { rota: 1, name, text } }, viewer);
  }

  async press({ id, value }, viewer) {
    this.show(await BUTTONS.find((handler) => handler.id === id).press(value, this.request(viewer)), viewer);
  }

  /** Sends a form as it was drawn, but for `entered`, which is by field id. */
  async submit({ id, blocks, context, viewer }, entered) {
    const inputs = blocks.filter(({ type }) => type === 'input');
    const state = ({ block_id, element }) => stateOf(element, entered[block_id] ?? initialAnswer(element), String);
    const values = Object.fromEntries(inputs.map((input) => [input.block_id, { answer: state(input) }]));
    const answers = new Answers({ blocks, state: { values } });
    this.show(await FORMS.find((form) => form.id === id).submit(context, answers, this.request(viewer)), viewer);
  }

  private request(slackId) {
    const { team } = this;
    return { slackId, services: { db: team.db, now: () => team.clock.now }, actorIn: async () => team.as(slackId) };
  }

  private show(answer, viewer) {
    if ('submit' in answer) this.forms.push({ ...answer, viewer });
    this.latest = this.keepButtons(answer.blocks, viewer);
  }

  private keepButtons(blocks, viewer) {
    const found = blocks
      .flatMap((block) => (block.type === 'actions' ? block.elements : (block.accessory ?? [])))
      .map(({ action_id, value }) => ({ id: action_id.split('#')[0], value: JSON.parse(value), viewer }))
      .filter(({ id, value }) => id !== 'command' || OFFLINE.includes(value.name));
    this.buttons.push(...found);
    return found;
  }
}
