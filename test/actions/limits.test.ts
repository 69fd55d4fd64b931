import { expect, it } from 'vitest';
import { saveChores } from '../../src/actions/chores.js';
import { setTakingPart } from '../../src/actions/people/people.js';
import { updateRoster } from '../../src/actions/people/roster.js';
import { changeSetup } from '../../src/actions/rota-settings.js';
import { WEEKDAYS } from '../../src/rota/calendar/dates.js';
import { choresOf } from '../../src/store/chores.js';
import { dump, storedSeats } from '../support/stored.js';
import { account, createTeam } from './team.js';

const names = (count: number) => Array.from({ length: count }, (_, index) => `Name ${index}`);

function expectRefusal(team, act, limit: RegExp) {
  const before = dump(team);
  expect(act).toThrow(limit);
  expect(dump(team)).toEqual(before);
}

it('takes 1,000 members and no more', async () => {
  expect(() => createTeam(names(5000))).toThrow(/at most 1,000 members/);
  const team = createTeam(names(1000));
  team.add('Bins', 'weekly');
  updateRoster(team.scope(), { present: [account('Late')], isGone: () => false });
  await team.tick('2026-12-25 15:00');
  expect(team.scope().rota.problem.detail).toMatch(/at most 1,000 members/);

  const late = team.as('Late');
  setTakingPart(late, late.member.id, 'out');
  expectRefusal(team, () => setTakingPart(late, late.member.id, 'in'), /at most 1,000 members/);
  await team.tick('2026-12-25 15:01');
  expect(storedSeats(team)).toHaveLength(1);
  expect(team.scope().rota.problem).toBeNull();
});

it('takes 1,000 chores and no more', () => {
  const team = createTeam(['Ann']);
  const weekly = team.chore('', 'weekly');
  const save = (count) =>
    saveChores(
      team.as('Ann'),
      names(count).map((name) => ({ ...weekly, name })),
    );
  expectRefusal(team, () => save(100_000), /at most 1,000 chores/);
  save(1000);
  expectRefusal(team, () => team.add('One more', 'weekly'), /at most 1,000 chores/);
  expect(choresOf(team.db, 1)).toHaveLength(1000);
});

it('takes 5,000 seats in the busiest week of the coming year and no more', async () => {
  const team = createTeam(['Ann', 'Bob'], { workingDays: WEEKDAYS.slice(0, 5) });
  const daily = team.chore('', 'daily', { people: 100 });
  const save = (count) =>
    saveChores(
      team.as('Ann'),
      names(count).map((name) => ({ ...daily, name })),
    );
  const limit = /at most 5,000 seats/;
  expectRefusal(team, () => save(1000), limit);
  save(10);
  expectRefusal(team, () => team.add('Party', '14 Oct 2027'), limit);
  const settings = { ...team.scope().rota.settings, workingDays: WEEKDAYS };
  expectRefusal(team, () => changeSetup(team.as('Ann'), { settings, managers: ['Ann'], excluded: [] }), limit);
  await team.tick('2026-12-25 15:00');
  expect(storedSeats(team)).toHaveLength(5000);
});

it('takes names of 200 characters and no more, counting an emoji as one', () => {
  const team = createTeam(['Ann']);
  for (const letter of ['x', '🧹']) team.add(letter.repeat(200), 'weekly', { group: letter.repeat(200) });
  for (const length of [201, 1_000_000]) {
    expectRefusal(team, () => team.add('y'.repeat(length), 'weekly'), /at most 200 characters/);
    expectRefusal(team, () => team.add('y', 'weekly', { group: 'y'.repeat(length) }), /at most 200 characters/);
  }
});
