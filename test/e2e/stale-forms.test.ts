import { describe, expect, it } from 'vitest';
import { chores } from '../../src/store/chores.js';
import { members } from '../../src/store/members.js';
import { rotas } from '../../src/store/rotas.js';
import { storedSeats } from '../support/stored.js';
import { createWorld } from '../support/world.js';

const bobs = (world) => members.get(world.db, 2).preferences;

describe('a form saves only what was changed in it', () => {
  async function withTwoManagers() {
    const world = await createWorld();
    await world.setUpAndPost(['Bins every Tuesday @Bob', 'Floor weekly'], { Managers: ['Ann', 'Cy'] });
    return { world, ...world.people };
  }

  it('for a chore', async () => {
    const { world, Ann, Cy } = await withTwoManagers();
    await world.say(Ann, 'edit Bins');
    await Ann.click(Ann.modal(), 'More options');
    await world.submit(Cy, 'edit Bins', { Paused: ['Leave it out'], 'Or in your': 'Mon and Thu', Effort: 3 });
    const { schedule } = chores.get(world.db, 1);
    expect(await Ann.submit({ Notes: 'Blue lid', Effort: 2 })).toEqual({});
    expect(chores.get(world.db, 1)).toMatchObject({ paused: true, schedule, notes: 'Blue lid', effort: 2 });
  });

  it('for a chore that names someone who has left the channel', async () => {
    const { world, Ann, Bob } = await withTwoManagers();
    await world.submit(Ann, 'edit Floor', { 'Who may do it': ['Bob', 'Cy'] });
    await world.sandbox.leave(world.channel, Bob.id);
    await world.submit(Ann, 'edit Floor', { Notes: 'Mop' });
    expect(chores.get(world.db, 2).who).toEqual([2, 3]);
  });

  it('for a chore whose people have all left, until the manager lifts that', async () => {
    const { world, Ann, Bob, Cy } = await withTwoManagers();
    await world.submit(Ann, 'edit Floor', { 'Who may do it': ['Bob', 'Cy'] });
    for (const { id } of [Bob, Cy]) await world.sandbox.leave(world.channel, id);
    expect(await world.submit(Ann, 'edit Floor', { Notes: 'Mop' })).toMatch(/Take note.*Floor/s);
    expect(chores.get(world.db, 2).who).toEqual([2, 3]);

    await world.submit(Ann, 'edit Floor', { 'Everyone named has left': ['Let anyone do it'] });
    expect(chores.get(world.db, 2).who).toEqual([]);
  });

  it('for settings, where a list keeps the additions of both', async () => {
    const { world, Ann, Cy } = await withTwoManagers();
    await world.say(Ann, 'setup');
    await Ann.click(Ann.modal(), 'More options');
    await world.submit(Cy, 'setup', { 'Reminder time': '07:30', Managers: ['Ann', 'Bob', 'Cy'] });
    expect(await Ann.submit({ 'Time to post': '12:00', Managers: ['Ann'] })).toEqual({});
    expect(rotas.get(world.db, 1).settings).toMatchObject({ reminderTime: '07:30', postTime: '12:00' });
    expect([1, 2, 3].map((id) => members.get(world.db, id).isManager)).toEqual([true, true, false]);
  });

  it.each([
    ['Floor', { happy: [2], cannot: [1] }],
    ['Bins', { happy: [1], cannot: [] }],
  ])('for preferences: ticking %s after a newer “Never” for Bins', async (ticked, lists) => {
    const { world, Bob } = await withTwoManagers();
    await world.say(Bob, 'prefs');
    await world.press(Bob, 'decline', { seat: storedSeats(world)[0].id, reach: 'chore' });
    await world.press(Bob, 'stop-reminders', {});
    expect(await Bob.submit({ 'Chores I am happy': [ticked] })).toEqual({});
    expect(bobs(world)).toMatchObject({ ...lists, reminders: false });
  });
});

it('carries caps over when the last chore of a group takes its new name, and says so', async () => {
  const world = await createWorld();
  const { Ann, Bob } = world.people;
  await world.setUp(['Dishes daily', 'Oven weekly']);
  for (const chore of ['Dishes', 'Oven']) await world.submit(Ann, `edit ${chore}`, { Group: 'Kitchen' });
  await world.submit(Bob, 'prefs', { 'Weekly cap for Kitchen': 1 });

  expect(await world.submit(Ann, 'edit Dishes', { Group: 'Galley' })).not.toMatch(/cap/);
  expect(await world.submit(Ann, 'edit Oven', { Group: 'Galley' })).toMatch(/cap for it now applies to Galley/);
  expect(bobs(world).groupCaps).toEqual([{ group: 'Galley', cap: 1 }]);
});

describe('a cap in a form that was open while chores changed groups', () => {
  async function withOpenForm() {
    const world = await createWorld();
    const { Ann, Bob } = world.people;
    await world.setUp(['Dishes daily', 'Oven weekly']);
    for (const chore of ['Dishes', 'Oven']) await world.submit(Ann, `edit ${chore}`, { Group: 'Kitchen' });
    await world.say(Bob, 'prefs');
    await world.submit(Ann, 'edit Dishes', { Group: 'Galley' });
    return { world, Ann, Bob };
  }

  it('goes to the group that it was typed for', async () => {
    const { world, Bob } = await withOpenForm();
    expect(await Bob.submit({ 'Weekly cap for Kitchen': 1 })).toEqual({});
    expect(bobs(world).groupCaps).toEqual([{ group: 'Kitchen', cap: 1 }]);
  });

  it('is refused if that group is gone, and the rest can still be saved', async () => {
    const { world, Ann, Bob } = await withOpenForm();
    await world.submit(Ann, 'edit Oven', { Group: 'Galley' });
    const errors = await Bob.submit({ 'Weekly cap for Kitchen': 1, 'Chores I am happy': ['Oven'] });
    expect(Object.values(errors)).toEqual([expect.stringMatching(/renamed or emptied/)]);
    expect(await Bob.submit({ 'Weekly cap for Kitchen': '' })).toEqual({});
    expect(bobs(world)).toMatchObject({ groupCaps: [], happy: [2] });
  });
});
