import { expect, test } from 'vitest';
import { awayUntil } from '../../src/slack/roster/away-status.js';
import { dump } from '../support/stored.js';
import { createWorld } from '../support/world.js';
import { addOtherRota, POST_TIME } from './faults/helpers.js';

/** It is Wednesday 23 Dec. Bob will have the bins on Tuesday 29 Dec, and Cy nothing. */
async function statusWorld() {
  const world = await createWorld();
  await world.setUp(['Bins every Tuesday @Bob']);
  async function setStatus(person, until: string, options?) {
    await world.sandbox.changeUser(person.id, { status: { text: 'Vacationing', until: Date.parse(until) } }, options);
    await world.tick();
  }
  const offers = (person) => person.dms().filter(({ text }) => text.startsWith('Are you away'));
  return { world, setStatus, offers, ...world.people };
}

test('a status that says away brings one offer, and only its button books', async () => {
  const { world, setStatus, offers, Bob, Cy } = await statusWorld();
  await world.tick(POST_TIME);
  const before = dump(world).seats;
  for (const person of [Bob, Bob, Cy]) await setStatus(person, '2026-12-31T09:00Z');
  await setStatus(Bob, '2026-12-31T09:30Z');
  await world.stop();
  await world.start();
  await world.tick();
  expect(offers(Cy)).toEqual([]);
  expect(offers(Bob).map(({ text }) => text)).toEqual([
    expect.stringMatching(/25 Dec.*Wed 30 Dec\?.*1 chore in #team/),
  ]);
  expect(dump(world)).toMatchObject({ absences: [], seats: before });

  await Bob.click(offers(Bob)[0], 'Book these days');
  expect(dump(world).absences).toMatchObject([{ start: '2026-12-25', end: '2026-12-30' }]);
});

test('a status from before the plan is acted on once there are chores, though its event was lost', async () => {
  const { world, setStatus, offers, Bob } = await statusWorld();
  await setStatus(Bob, '2026-12-29T23:59Z', { silent: true });
  expect(offers(Bob)).toEqual([]);
  await world.tick(POST_TIME);
  expect(offers(Bob)).toHaveLength(1);
});

test('there is no offer for a status that ends before the chore or within hours', async () => {
  const { world, setStatus, offers, Bob } = await statusWorld();
  await world.tick(POST_TIME);
  await setStatus(Bob, '2026-12-29T09:00Z');
  await world.tick('2026-12-29 16:00');
  await setStatus(Bob, '2026-12-29T18:00Z');
  expect(offers(Bob)).toEqual([]);
});

test('the offers can be turned off, and on again', async () => {
  const { world, setStatus, offers, Bob } = await statusWorld();
  await world.tick(POST_TIME);
  await setStatus(Bob, '2026-12-31T09:00Z');
  await Bob.click(offers(Bob)[0], 'Stop these offers');
  await world.submit(Bob, 'prefs');
  await setStatus(Bob, '2027-01-02T09:00Z');
  expect(offers(Bob)).toHaveLength(1);
  await Bob.click(offers(Bob)[0], 'Offer again');
  await world.tick();
  expect(offers(Bob)).toHaveLength(2);
});

test('Preferences turns the offers off and on for all rotas, and an open form does not put back an old answer', async () => {
  const { world, setStatus, offers, Ann, Bob } = await statusWorld();
  const other = await addOtherRota(world);
  await world.tick(POST_TIME);
  await Bob.command(other, '/chores prefs');
  await Bob.submit({ 'Slack status': [] });
  expect(Bob.modal()?.text).toContain('Offers to book days away: off');
  await Bob.close();
  await setStatus(Bob, '2026-12-31T09:00Z');
  expect(offers(Bob)).toEqual([]);

  await world.submit(Bob, 'prefs', { 'Slack status': ['Offer to book'] });
  await world.tick();
  await world.say(Bob, 'prefs');
  await Bob.click(offers(Bob)[0], 'Stop these offers');
  await Bob.submit();
  expect(Bob.modal()?.text).toContain('Offers to book days away: off');

  await world.say(Ann, 'prefs @Bob');
  expect(Ann.modal()?.text).not.toContain('Slack status');
});

test('one offer covers every rota in which there are chores, and shows a year that is not this one', async () => {
  const { world, setStatus, offers, Bob } = await statusWorld();
  await Bob.command(await addOtherRota(world), '/chores add Oven every Monday @Bob');
  await world.tick(POST_TIME);
  await setStatus(Bob, '2028-01-03T23:00Z');
  expect(offers(Bob).map(({ text }) => text)).toEqual([expect.stringMatching(/3 Jan 2028\?.*#team and .*#other/)]);
  for (const label of ['Book in #team', 'Book in #other']) await Bob.click(offers(Bob)[0], label);
  expect(dump(world).absences).toMatchObject([{ rota_id: 1 }, { rota_id: 2 }]);
});

test.each([
  ['Out sick', '', 1, 1000],
  ['OOO until Monday', '', 1, 1000],
  ['', ':palm_tree:', 1, 1000],
  ['On holiday', '', 0, undefined],
  ['Working remotely', ':house_with_garden:', 1, undefined],
  ['Away from my desk', '', 1, undefined],
  ['Not on holiday', '', 1, undefined],
  ['Holiday party planning', '', 1, undefined],
  ['Back from vacation, catching up', '', 1, undefined],
  ['Takeaway night', '', 1, undefined],
])('the status “%s” %s, ending at %d, is away until %s', (status_text, status_emoji, status_expiration, until) => {
  expect(awayUntil({ profile: { status_text, status_emoji, status_expiration } })).toBe(until);
});
