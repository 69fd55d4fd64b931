// Closed days, pauses and absences that are taken back, or that meet a turn which has already moved or been marked.
import { describe, expect, test } from 'vitest';
import { storedBalances, storedSeats } from '../support/stored.js';
import { createWorld } from '../support/world.js';

const WEEKDAYS_ONLY = { 'Working days': ['Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday'] };
const OFFICE = ['Dishes every weekday', 'Floor on Tue and Thu', 'Plants weekly'];
const RENT = ['Rent monthly on the 31st @Ann'];

/** The week of Mon 28 Dec is posted. */
async function posted(chores: string[], people = ['Ann', 'Bob', 'Cy'], stayWeeks = 0) {
  const world = await createWorld({ people });
  const { Ann } = world.people;
  await world.setUp(chores, WEEKDAYS_ONLY);
  if (stayWeeks > 0) await world.submit(Ann, 'edit Dishes', { 'Weeks with one person': stayWeeks });
  await world.tick('2026-12-25 15:00');
  const seatsOf = (chore) => storedSeats(world).filter(({ name }) => name === chore);
  const type = (person, command) => person.command(world.channel, `/chores ${command}`);
  return {
    world,
    ...world.people,
    seatsOf,
    type,
    datesOf: (chore) => seatsOf(chore).map(({ date, week }) => date ?? `week of ${week}`),
    closeAndReopen: async (days) => (await Ann.click(await type(Ann, `closed ${days}`), 'Cancel')).text,
    planAgain: async () => Ann.click(await type(Ann, 'run'), 'Plan it again'),
    async move(seat, day) {
      await world.onSeat(Ann, seat, 'Another day');
      await Ann.submit({ 'New day': day });
      await Ann.close();
    },
  };
}

describe('a monthly turn comes once', () => {
  test.each([
    [RENT, '31 Dec to 1 Jan', '2026-12-31'],
    [['Rent monthly on any day in the week of the 30th @Ann'], '28 Dec to 1 Jan', 'week of 2026-12-28'],
  ])('if %s is done before its days are closed', async (chores, days, date) => {
    const { world, Ann, seatsOf, datesOf } = await posted(chores);
    await world.onSeat(Ann, seatsOf('Rent')[0], 'Done');
    await world.say(Ann, `closed ${days}`);
    await world.tick('2027-01-01 15:00');
    expect(datesOf('Rent')).toEqual([date]);
  });

  test('if it is done on its new day, and the old one opens again', async () => {
    const { world, Ann, seatsOf, datesOf, type, planAgain } = await posted(RENT);
    await world.say(Ann, 'run until 10 Jan');
    await world.tick('2026-12-29 10:00');
    const closed = await type(Ann, 'closed 31 Dec to 1 Jan');
    await world.onSeat(Ann, seatsOf('Rent')[0], 'Done');
    await Ann.click(closed, 'Cancel');
    await planAgain();
    expect(datesOf('Rent')).toEqual(['2027-01-04']);
  });

  test.each([false, true])(
    'if it was moved by hand and its old day is closed (and reopened: %s)',
    async (isReopened) => {
      const { world, Ann, seatsOf, datesOf, type, move, planAgain } = await posted(RENT);
      await move(seatsOf('Rent')[0], '2026-12-30');
      const closed = await type(Ann, 'closed 31 Dec to 1 Jan');
      if (isReopened) await Ann.click(closed, 'Cancel');
      await planAgain();
      await world.tick('2027-01-01 15:00');
      expect(datesOf('Rent')).toEqual(['2026-12-30']);
    },
  );
});

describe('opening closed days again', () => {
  test('gives everyone the chores that they had, and tells them once however often it is done', async () => {
    const { world, closeAndReopen } = await posted(OFFICE);
    const holders = () => storedSeats(world).map(({ id, holder }) => `${id} ${holder}`);
    const before = holders();
    for (let round = 0; round < 4; round++) await closeAndReopen('31 Dec');
    expect(holders()).toEqual(before);
    expect(Math.max(...world.everyone.map((person) => person.dms().length))).toBeLessThanOrEqual(2);
  });

  test('finds someone else for a chore whose holder has booked the day meanwhile', async () => {
    const { world, Ann, seatsOf, type } = await posted(OFFICE);
    const { holder } = seatsOf('Floor')[1];
    const closed = await type(Ann, 'closed 31 Dec');
    await world.say(world.people[holder], 'away 31 Dec');
    await Ann.click(closed, 'Cancel');
    expect([holder, null]).not.toContain(seatsOf('Floor')[1].holder);
  });

  test.each(['Rent monthly on the 31st', 'Rent every Thursday'])('gives back a moved turn of %s', async (chore) => {
    const { seatsOf, datesOf, move, closeAndReopen } = await posted([chore]);
    await move(seatsOf('Rent')[0], '2026-12-30');
    expect(await closeAndReopen('30 Dec')).toMatch(/Rent, Wed 30 Dec/);
    expect(datesOf('Rent')).toEqual(['2026-12-30']);
  });

  test.each([...RENT, 'Rent every Thursday @Ann'])('keeps a Take that overruled a warning, of %s', async (chore) => {
    const { world, Ann, Cy, seatsOf, closeAndReopen } = await posted([chore]);
    await world.submit(Cy, 'prefs', { "Chores I can't": ['Rent'] });
    const [{ id }] = seatsOf('Rent');
    await world.onSeat(Ann, { id }, 'Ask for cover');
    await Cy.click(await world.onSeat(Cy, { id }, 'Take'), 'Take it anyway');
    await closeAndReopen('31 Dec');
    expect(seatsOf('Rent')).toMatchObject([{ id, holder: 'Cy' }]);
  });

  test('keeps a request for cover, and adds no any-day chore that it never took', async () => {
    const { world, Ann, seatsOf, closeAndReopen } = await posted(RENT);
    await world.onSeat(Ann, seatsOf('Rent')[0], 'Ask for cover');
    await world.say(Ann, 'add Windows weekly');
    await closeAndReopen('31 Dec');
    expect([seatsOf('Rent')[0].coverId, seatsOf('Windows')]).toEqual([expect.any(Number), []]);
  });

  test('gives the days of a stay to whoever has it after a new plan', async () => {
    const { world, Ann, seatsOf, type, planAgain } = await posted(OFFICE, undefined, 1);
    await world.tick('2026-12-28 08:00');
    const [{ holder: first }] = seatsOf('Dishes');
    const closed = await type(Ann, 'closed 31 Dec to 1 Jan');
    await world.say(Ann, `weight @${first} 0.1`);
    await planAgain();
    await Ann.click(closed, 'Cancel');
    const holders = seatsOf('Dishes').map(({ holder }) => holder);
    expect([holders.length, new Set(holders).size, holders.includes(first)]).toEqual([5, 1, false]);
  });

  test('restores a posted week during a pause', async () => {
    const { world, Ann, datesOf, closeAndReopen } = await posted(OFFICE);
    await world.tick('2026-12-29 10:00');
    await world.say(Ann, 'pause until 11 Jan');
    await closeAndReopen('31 Dec');
    expect(datesOf('Floor')).toEqual(['2026-12-29', '2026-12-31']);
  });
});

test('resuming gives the weeks ahead back as they were, with a turn that was moved into them', async () => {
  const { world, Ann, seatsOf, move } = await posted([...OFFICE, ...RENT]);
  await world.say(Ann, 'run until 10 Jan');
  await move(seatsOf('Rent')[0], '2027-01-06');
  const plan = () => storedSeats(world).map(({ id, date, holder }) => `${id} ${date} ${holder}`);
  const before = plan();
  await world.say(Ann, 'pause until 11 Jan');
  await world.say(Ann, 'resume');
  expect(plan()).toEqual(before);
});

describe('a pause names the rare turn that it skips', () => {
  test('when closed days move one into it', async () => {
    const { world, Ann } = await posted(RENT);
    await world.say(Ann, 'pause until 11 Jan');
    expect(await world.say(Ann, 'closed 31 Dec to 3 Jan')).toMatch(/to Mon 4 Jan\. The rota is paused then/);
  });

  test('when it ends after the last working day of the week', async () => {
    const { world, Ann } = await posted(['Fridge monthly on any day in the week of the 6th']);
    expect(await world.say(Ann, 'pause until 9 Jan')).toContain('skips Fridge in the week of Mon 4 Jan');
  });

  test('when it is shortened', async () => {
    const { world, Ann } = await posted(['Rent monthly on the 5th']);
    await world.say(Ann, 'pause until 14 Jan');
    expect(await world.say(Ann, 'pause until 6 Jan')).toContain('skips Rent on Tue 5 Jan');
  });

  test('on resuming, when it had no end', async () => {
    const { world, Ann } = await posted(['Dishes daily', 'Tax every year on 5 Jan', 'Rent monthly on the 7th']);
    await world.say(Ann, 'pause');
    await world.tick('2027-01-06 10:00');
    expect(await world.say(Ann, 'resume')).toContain('The pause skipped Tax on Tue 5 Jan.');
  });
});

describe('coming back early offers the chores back', () => {
  test('from a day that is named', async () => {
    const { world, Ann, Bob } = await posted(OFFICE);
    await world.say(Ann, 'run until 10 Jan');
    await world.say(Bob, 'away 30 Dec to 8 Jan');
    await world.tick('2026-12-31 10:00');
    const before = storedBalances(world).Bob;
    expect(await world.say(Bob, 'back Monday')).toMatch(
      /^No longer away Mon 4 Jan 2027 to Fri 8 Jan 2027\.\n.*can go back/,
    );
    expect(storedBalances(world).Bob).toBeLessThan(before);
  });

  test.each([
    ['follows the present one', ['28 Dec to 1 Jan', '4 to 8 Jan'], ['2026-12-28 2027-01-05', '2027-01-04 2027-01-05']],
    ['has not begun', ['30 Dec to 8 Jan'], ['2026-12-30 2027-01-05']],
  ])('from a day in a booking that %s', async (_, booked, left) => {
    const { world, Bob } = await posted(OFFICE);
    await world.tick('2026-12-28 10:00');
    for (const days of booked) await world.say(Bob, `away ${days}`);
    expect(await world.say(Bob, 'back 6 Jan')).toMatch(/^No longer away Wed 6 Jan 2027 to Fri 8 Jan 2027\./);
    expect(world.db.prepare(`SELECT start || ' ' || "end" FROM absences ORDER BY start`).pluck().all()).toEqual(left);
  });

  test('or a new plan, of weeks that were planned with them away', async () => {
    const { world, Ann, Bob } = await posted(OFFICE);
    await world.say(Bob, 'away 4 Jan to 28 Feb');
    await world.say(Ann, 'run until 28 Feb');
    await world.tick('2027-01-04 10:00');
    expect(await world.say(Bob, 'back')).toContain('“/chores run from Mon 11 Jan”');
    expect(Ann.dms().at(-1).text).toContain('someone back early');
  });

  test('with the stay that went with them', async () => {
    const { world, seatsOf, type } = await posted(OFFICE, undefined, 4);
    const [{ holder }] = seatsOf('Dishes');
    const person = world.people[holder];
    await person.click(await person.click(await type(person, 'away 28 Dec to 1 Jan'), 'Cancel'), 'Take them back');
    await world.tick('2027-01-01 15:00');
    expect(seatsOf('Dishes').map((seat) => seat.holder)).toEqual(Array(10).fill(holder));
    expect(world.posts()[0].text).not.toContain('standing in');
  });

  test('also one that they handed on when asked', async () => {
    const { world, seatsOf, type } = await posted(OFFICE);
    await world.tick('2026-12-30 10:00');
    const person = world.people[seatsOf('Plants')[0].holder];
    const away = await type(person, 'away 30 Dec to 1 Jan');
    await person.click(away, 'Hand it on');
    expect((await person.click(away, 'Cancel')).text).toMatch(/can go back.*Plants/s);
  });

  test('also one that has been handed on twice', async () => {
    const { world, seatsOf, type } = await posted(OFFICE, ['Ann', 'Bob', 'Cy', 'Di']);
    const holder = () => world.people[seatsOf('Dishes')[2].holder];
    const first = holder();
    const away = await type(first, 'away 30 Dec');
    await world.say(holder(), 'away 30 Dec');
    await first.click(await first.click(away, 'Cancel'), 'Take them back');
    expect(holder()).toBe(first);
  });
});

test('Undo does not reopen an any-day chore in a week that is closed', async () => {
  const { world, Ann, seatsOf } = await posted(OFFICE);
  const marked = await world.onSeat(Ann, seatsOf('Plants')[0], 'Not needed');
  await world.say(Ann, 'closed 28 Dec to 3 Jan');
  await Ann.click(marked, 'Undo');
  expect(seatsOf('Plants')).toEqual([]);
});

test('an old Take does not take a turn that has moved to another day', async () => {
  const { world, seatsOf, move } = await posted(['Floor every Thursday']);
  const [seat] = seatsOf('Floor');
  await world.onSeat(world.people[seat.holder], seat, 'Ask for cover');
  const request = world.sandbox.messages(world.channel).at(-1);
  await move(seat, '2027-01-02');
  const other = world.everyone.find((person) => person !== world.people[seat.holder]);
  expect((await other.click(request, 'Take')).text).toMatch(/^It has moved to another day/);
  expect(seatsOf('Floor')[0].holder).toBe(seat.holder);
});

test('`done` for an earlier day says how to mark a chore that counts from the last time done', async () => {
  const { world, Ann } = await posted(['Bath 3 days after last done @Ann']);
  await world.tick('2026-12-29 10:00');
  expect(await world.say(Ann, 'done Bath yesterday')).toContain('“/chores done Bath” marks it today');
});

test('whoever has a Missed taken back hears if the chore still counts as missed', async () => {
  const world = await createWorld();
  const { Ann, Bob } = world.people;
  await world.setUpAndPost(['Bins every Monday @Bob'], { Done: ['A chore counts'] });
  await world.tick('2026-12-30 10:00');
  const marked = await world.onSeat(Ann, storedSeats(world)[0], 'Missed');
  await world.tick('2027-01-05 10:00');
  await Ann.click(marked, 'Undo');
  expect(Bob.dms().at(-1).text).toContain('still counts as missed until it is marked Done');
});

test('planning again gives a share back to someone who cancelled an absence, and then has nothing to change', async () => {
  const { world, Ann, Cy, type, seatsOf } = await posted(['Dishes every weekday', 'Bins on Tuesday']);
  await world.say(Ann, 'run until 10 Jan');
  const holders = () => new Set(seatsOf('Dishes').flatMap(({ week, holder }) => (week === '2027-01-04' ? holder : [])));
  await Cy.click(await type(Cy, 'away 4-10 Jan'), 'Cancel');
  expect(holders().size).toBe(2);
  const again = async () => (await Ann.click(await type(Ann, 'run from 4 Jan'), 'Plan')).text;
  expect(await again()).not.toContain('nothing moved');
  expect(holders().size).toBe(3);
  expect(await again()).toContain('nothing moved');
});

test('a turn that counts from the last time done comes forward when its days open again', async () => {
  const { world, Ann, type, datesOf } = await posted(['Dishes every weekday', 'Plants 3 days after last done']);
  await world.say(Ann, 'run until 24 Jan');
  await world.tick('2026-12-28 08:00');
  const closed = await type(Ann, 'closed today to 17 Jan');
  await world.tick();
  expect(datesOf('Plants')).toEqual(['2027-01-18']);
  await Ann.click(closed, 'Cancel');
  await world.tick();
  expect(datesOf('Plants')).toEqual(['2026-12-28']);
});

describe('a turn that counts from the last time done, on a day that is closed', () => {
  async function dueOnFriday() {
    const team = await posted(['Dishes every Monday', 'Plants 3 days after last done']);
    await team.world.say(team.Ann, 'run until 24 Jan');
    await team.world.tick('2026-12-29 10:00');
    await team.type(team.Ann, 'done Plants');
    return { ...team, waiting: () => team.seatsOf('Plants').filter(({ status }) => status === 'open') };
  }

  test('stays with whoever took it, who hears of both moves, as the manager does', async () => {
    const { world, Ann, type, waiting } = await dueOnFriday();
    const [seat] = waiting();
    const taker = seat.holder === 'Bob' ? 'Cy' : 'Bob';
    await world.onSeat(world.people[seat.holder], seat, 'Ask for cover');
    await world.onSeat(world.people[taker], seat, 'Take');
    const notices = () => world.people[taker].dms().filter(({ text }) => text.includes('to another day'));

    const closed = await type(Ann, 'closed 1 Jan');
    await world.tick(120);
    expect(closed.text).toContain('Plants moves from Fri 1 Jan to Mon 4 Jan');
    expect(waiting()).toMatchObject([{ id: seat.id, date: '2027-01-04', holder: taker }]);
    expect((await Ann.click(closed, 'Cancel')).text).toContain('Plants moves from Mon 4 Jan to Fri 1 Jan');
    await world.tick(120);
    expect(waiting()).toMatchObject([{ id: seat.id, date: '2027-01-01', holder: taker }]);
    expect(notices()).toHaveLength(2);
  });

  test('goes later, not back to the day it was due, if a manager had put it there', async () => {
    const { world, Ann, type, move, waiting } = await dueOnFriday();
    await move(waiting()[0], '2027-01-07');
    await type(Ann, 'closed 7 Jan');
    await world.tick(120);
    expect(waiting()).toMatchObject([{ date: '2027-01-08' }]);
  });
});
