import { describe, expect, it } from 'vitest';
import { planWeek } from '../../../src/rota/planning/plan-week.js';
import { holders, loadOf, people, WORKDAYS, week } from './weeks.js';

const support = { id: 'support', days: WORKDAYS, stayWeeks: 2 };
const behind = { id: 'ann', history: { balance: -8 } };
const annsSecondWeek = { stays: [{ chore: 'support', holder: 'ann', week: 2 }] };

describe('a stay', () => {
  it('goes whole to someone who is free on most of its days, with a stand-in for the rest', () => {
    const plan = planWeek(week([support], [{ ...behind, notIn: ['fri'] }, { id: 'bo' }]));
    expect(holders(plan)).toEqual(['ann', 'ann', 'ann', 'ann', 'bo']);
    expect(plan.seats.map(({ stay }) => stay)).toEqual(WORKDAYS.map(() => ({ holder: 'ann', week: 1 })));
  });

  it('does not go to someone who is free on half of its days or fewer', () => {
    const plan = planWeek(week([support], [{ ...behind, away: ['mon', 'tue', 'wed'] }, { id: 'bo' }]));
    expect(loadOf(plan, 'bo')).toBe(5);
  });

  it('stays with its holder, however far ahead they are', () => {
    const plan = planWeek(week([support], [{ id: 'ann', history: { balance: 20 } }, { id: 'bo' }], annsSecondWeek));
    expect(loadOf(plan, 'ann')).toBe(5);
  });

  it('has one stand-in for a week that its holder is away, and is still the holder’s', () => {
    const plan = planWeek(week([support], [{ id: 'ann', presence: 0 }, ...people(4)], annsSecondWeek));
    expect(
      people(4)
        .map(({ id }) => loadOf(plan, id))
        .sort(),
    ).toEqual([0, 0, 0, 5]);
    expect(plan.seats[0].stay).toEqual({ holder: 'ann', week: 2 });
  });

  it.each([
    ['has left', []],
    ['can no longer do it', [{ id: 'ann', cannot: ['support'] }]],
  ])('begins anew if its holder %s', (_, ann) => {
    const plan = planWeek(week([support], [...ann, { id: 'bo' }], annsSecondWeek));
    expect(plan.seats[0]).toMatchObject({ holder: 'bo', stay: { holder: 'bo', week: 1 } });
  });

  it('is shared day by day if nobody is free for most of it', () => {
    const members = [
      { id: 'ann', notIn: ['wed', 'thu', 'fri'] },
      { id: 'bo', notIn: ['mon', 'tue', 'wed'] },
    ];
    expect(holders(planWeek(week([support], members)))).toEqual(['ann', 'ann', null, 'bo', 'bo']);
  });

  it('is never held together with one that is kept apart from it', () => {
    const duties = ['primary', 'backup'].map((id) => ({ ...support, id, apart: 'desk' }));
    const plan = planWeek(week(duties, [{ id: 'ann', history: { balance: -40 } }, { id: 'bo' }]));
    expect(duties.map(({ id }) => [...new Set(holders(plan, id))].join()).sort()).toEqual(['ann', 'bo']);
  });

  it('counts against its holder’s share of the other chores', () => {
    const plan = planWeek(
      week([support, { id: 'post', days: WORKDAYS }], [{ id: 'ann' }, { id: 'bo' }], annsSecondWeek),
    );
    expect(holders(plan, 'post')).toEqual(WORKDAYS.map(() => 'bo'));
  });
});

describe('an owner', () => {
  const freezer = { id: 'freezer', days: ['mon', 'thu'], owner: 'ann' };

  it.each([
    [{ accepts: [], history: { balance: 9, running: ['freezer'] } }, ['ann', 'ann']],
    [{ away: ['thu'] }, ['ann', 'bo']],
    [{ presence: 0 }, ['bo', 'bo']],
  ])('has their chore whenever they can, and a stand-in otherwise: %j', (ann, expected) => {
    expect(holders(planWeek(week([freezer], [{ id: 'ann', ...ann }, { id: 'bo' }])))).toEqual(expected);
  });
});
