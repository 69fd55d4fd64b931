import { describe, expect, test } from 'vitest';
import { createWorld, type World } from '../../support/world.js';
import { POST_TIME, postedWorld, pressDone, rotaWorld, ticksIn, waitAnHour } from './helpers.js';

const notices = ({ people }: World) =>
  people.Ann!.dms().flatMap(({ text }) => (text.startsWith('The plan for #team') ? text : []));

function refusePosts({ sandbox, channel }: World, error: string, times = Infinity) {
  sandbox.faults.next('chat.postMessage', { error }, { channel, times });
}

describe('managers hear once', () => {
  test.each(['ekm_access_denied', 'message_limit_exceeded'])('of a plan that %s makes an hour late', async (code) => {
    const world = await rotaWorld();
    refusePosts(world, code);
    await world.tick(POST_TIME);
    await world.tick(59);
    expect(notices(world)).toEqual([]);
    await world.tick();
    await waitAnHour(world);
    expect(notices(world)).toEqual([expect.stringMatching(`over an hour late.\n.*${code}`)]);
    expect(world.people.Bob.dms()).toEqual([]);

    world.sandbox.faults.clear();
    await world.tick(15);
    expect(world.posts()).toHaveLength(1);
  });

  test('of a plan that waits behind another message', async () => {
    const world = await createWorld();
    refusePosts(world, 'ekm_access_denied');
    await world.setUpAndPost(['Dishes every day']);
    await world.tick(60);
    expect(notices(world)).toEqual([expect.stringContaining('ekm_access_denied')]);
  });

  test('of a plan that is refused for good, at once, and can still see it', async () => {
    const world = await rotaWorld();
    const { Ann } = world.people;
    world.expectsErrors = true;
    refusePosts(world, 'invalid_arguments');
    await world.tick(POST_TIME);
    expect(notices(world)).toEqual([expect.stringContaining('could not be posted')]);
    expect((await Ann.click(Ann.dms().at(-1), 'See the plan'))?.text).toContain('Dishes');
  });

  test('of a post that can no longer be edited', async () => {
    const world = await postedWorld();
    world.expectsErrors = true;
    world.sandbox.faults.next('chat.update', { error: 'edit_window_closed' }, { times: Infinity });
    await pressDone(world, world.people.Bob);
    await pressDone(world, world.people.Cy);
    expect(notices(world)).toEqual([expect.stringContaining('out of date')]);
  });

  test('of a plan that cannot be made', async () => {
    const world = await rotaWorld();
    world.expectsErrors = true;
    world.db.exec("CREATE TRIGGER broken BEFORE INSERT ON weeks BEGIN SELECT raise(ABORT, 'on purpose'); END");
    await world.tick(POST_TIME);
    expect(notices(world)).toEqual([]);
    await world.tick(60);
    await world.tick();
    expect(notices(world)).toEqual([expect.stringContaining('not been able to make it')]);
  });
});

describe('a plan whose blocks are refused', () => {
  test('is posted and edited as text that notifies its holders, and where names stay text', async () => {
    const world = await createWorld();
    await world.setUp(['Dishes every day']);
    await world.submit(world.people.Ann, 'add', { Name: '*Big* _clean_ <!channel> @here' });
    world.sandbox.faults.refuseBlocks('header');
    await world.tick(POST_TIME);
    const [post, ...others] = world.posts();
    expect(others).toEqual([]);
    expect(post!.text).toMatch(/\n.Big. .clean. <!channel> @here: @/);
    const everyone = world.everyone.map(({ id }) => id);
    expect([post!.surePings.toSorted(), post!.pings.toSorted()]).toEqual([everyone, everyone]);
    await pressDone(world, world.people.Bob);
    expect(ticksIn(world.posts()[0]?.text)).toBe(1);
  });

  test('is tried as text after refusals with a code that nobody knows', async () => {
    const world = await rotaWorld();
    refusePosts(world, 'a_code_of_the_future', 3);
    await world.tick(POST_TIME);
    await waitAnHour(world);
    expect(world.posts()).toMatchObject([{ buttons: [] }]);
  });
});

describe('a plan that shrinks out of its thread is edited, with no block_mismatch', () => {
  const small = { type: 'context', elements: [{ type: 'plain_text', text: 'Small print' }] };
  /** Release 0.1.0 had no mentions in a section, and drew an emptied page as small print. */
  const asReleased = (blocks, isLast) => (isLast ? [small] : blocks.filter(({ text }) => text?.type !== 'mrkdwn'));

  test.each(['this release', 'the first release'])('when %s posted it', async (poster) => {
    const world = await createWorld();
    const { Ann } = world.people;
    await world.setUpAndPost(Array.from({ length: 10 }, (_, index) => `${'Long name '.repeat(19)}${index} every day`));
    const pages = poster === 'this release' ? [] : [world.posts()[0]!, ...Ann.thread(world.posts()[0]!)];
    for (const page of pages) {
      for (const blocks of [[], asReleased(page.blocks, page === pages.at(-1))]) {
        const fields = { token: world.sandbox.botToken, channel: world.channel, ts: page.ts, text: 'Chores' };
        const body = new URLSearchParams({ ...fields, blocks: JSON.stringify(blocks) });
        await fetch(`${world.sandbox.apiUrl}chat.update`, { method: 'POST', body });
      }
    }

    await world.say(Ann, 'closed 29 Dec to 3 Jan');
    const thread = Ann.thread(world.posts()[0]!);
    expect(thread.length).toBeGreaterThan(1);
    for (const { text } of thread) expect(text).toBe('That is all.');
  });
});

test('a plan that was refused for good is posted, once, when a manager tries again', async () => {
  const world = await rotaWorld();
  const { Ann } = world.people;
  world.expectsErrors = true;
  world.sandbox.faults.next('chat.postMessage', { error: 'msg_blocks_too_long' }, { times: 2 });
  await world.tick(POST_TIME);
  expect(world.posts()).toEqual([]);
  const [notice] = Ann.dms();
  expect((await Ann.click(notice, 'Try again'))?.text).toContain('I am trying it again');
  expect((await Ann.click(notice, 'Try again'))?.text).toContain('already posted');
  expect(world.posts()).toHaveLength(1);
});
