import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { withoutPreferences } from '../../../src/rota/fairness/plan-record.js';
import { planWeek } from '../../../src/rota/fairness/planner.js';
import { suggest } from '../../../src/rota/why/suggest.js';
import { suggestionLines } from '../../../src/rota/why/suggestion-lines.js';
import { anyWeek, chores, member, RULES, week } from '../fairness/weeks.js';
import { ask, lines, NAMES, plannedSeats, section } from './ask.js';

describe('about oneself', () => {
  it('opens with the week and with lately', async () => {
    const lately = [
      ['w1', 5, 4.5],
      ['w2', 3, 4.5],
    ];
    const record = await planWeek(week(chores(3), [member('x', { lately })]));
    expect(ask(record, 'x').opening).toBe('You have 3 this week. Lately you have done 8; your share is 9.');
    expect(ask(record, 'x', { when: 'that week' }).opening).toBe(
      'You had 3 that week. In the weeks before, you did 8; your share was 9.',
    );
    expect(section(ask(record, 'x'), 'Lately')).toEqual([
      'Week of w1: did 5; fair share 4.5',
      'Week of w2: did 3; fair share 4.5',
    ]);
  });

  it('says why each chore counts as assigned', async () => {
    const list = [{ id: 'a', group: 'kitchen' }, { id: 'b' }, { id: 'c' }, { id: 'd' }];
    const picky = member('x', { accepts: ['a', 'b', 'c'], cap: 1, groupCaps: { kitchen: 0 } });
    expect(section(ask(await planWeek(week(list, [picky])), 'x'), 'Your chores')).toEqual([
      'A: assigned (over your cap for KITCHEN)',
      'B: volunteered',
      'C: assigned (over your cap of 1)',
      'D: assigned (not on your list)',
    ]);
    const lone = await planWeek(
      week(chores(2), [member('x', { accepts: ['c0', 'c1'] }), member('y', { cannot: ['c0', 'c1'] })]),
    );
    expect(section(ask(lone, 'x'), 'Your chores')).toContain('C1: assigned (more than your fair share)');
  });

  it('names days only where some are short, and tells uncovered chores apart', async () => {
    const list = [
      { id: 'dishes', days: ['mon', 'tue'] },
      { id: 'sofa', people: 3 },
    ];
    const team = [member('x', { accepts: ['sofa'] }), member('y', { accepts: ['dishes', 'sofa'], away: ['tue'] })];
    expect(section(ask(await planWeek(week(list, team)), 'x'), 'Why anything was assigned').sort()).toEqual([
      'DISHES (tue) needs 1 person; volunteers cover none.',
      'SOFA needs 3 people; only 2 could be found, so 1 stayed open.',
    ]);
  });

  it('says “to keep loads even” where volunteers could have covered it', async () => {
    const record = await planWeek(week(chores(2), [member('x', { accepts: [] }), member('y', { cap: 2 })], RULES.even));
    expect(section(ask(record, 'x'), 'Why anything was assigned').join()).toMatch(
      /^You were given C\d to keep loads even\.$/,
    );
  });

  it('tells apart what was planned, passed on, moved and taken over', async () => {
    const record = await planWeek(
      week(chores(2), [member('x', { accepts: ['c0'] }), member('y', { accepts: ['c1'] })]),
    );
    const seats = [
      { chore: 'c1', day: null, label: 'Moved', unwanted: true, origin: 'moved' },
      { chore: 'new', day: null, label: 'Taken', unwanted: false, origin: 'taken' },
    ];
    expect(section(ask(record, 'x', { seats }), 'Your chores')).toEqual([
      'Moved: assigned (not on your list); moved here after the plan was posted',
      'Taken: taken over',
      'The plan gave you 1 other chore, since passed on or dropped. What follows is as planned.',
    ]);
  });

  it('does not suggest a longer list where a higher cap alone does as well', async () => {
    const record = await planWeek(week(chores(2), [member('x', { accepts: ['c0'], cap: 0 })]));
    expect((await suggest(record, 'x')).found).toEqual([{ change: { cap: 1 }, load: 2, cost: 1 }]);
  });

  it('claims nothing about passing on a chore that was fixed beforehand', async () => {
    const keeper = member('x', { accepts: [], held: [{ chore: 'c0', day: null }] });
    const record = await planWeek(week(chores(1), [keeper, member('y')]));
    expect(lines(ask(record, 'x')).join('\n')).not.toMatch(/someone else|able to take/);
  });

  it('answers someone who was away, or who joined later', async () => {
    const record = await planWeek(week(chores(1), [member('x'), member('away', { presence: 0 })]));
    expect(ask(record, 'away').opening).toBe('You have no chores this week. It was planned with you away.');
    expect(lines(ask(record, 'late'))).toEqual([
      'You have no chores this week. You were not taking part when it was planned.',
    ]);
  });

  it('stays short with 1,000 chores, and claims no more than it checked', async () => {
    const record = await planWeek(week(chores(1000), [member('x', { accepts: [] }), member('y', { accepts: ['c0'] })]));
    const text = lines(ask(record, 'x'));
    expect(text.length).toBeLessThan(50);
    expect(Math.max(...text.map((line) => line.length))).toBeLessThan(300);
    expect(suggestionLines({ cost: 1, found: [], tried: 2, untried: 998 }, NAMES).join()).toMatch(/were not checked/);
  });

  it('stops suggesting once someone else’s preferences are erased, and changes nothing else', async () => {
    const record = await planWeek(week(chores(2), [member('x', { accepts: [] }), member('y', { accepts: [] })]));
    const erased = withoutPreferences(record, 'y');
    expect(ask(erased, 'x')).toEqual(ask(record, 'x'));
    expect(suggestionLines(await suggest(record, 'x'), NAMES)[0]).toMatch(
      /^With C\d on your list, you would have had 1 chore, none of them assigned\.$/,
    );
    expect(suggestionLines(await suggest(erased, 'x'), NAMES).join()).toMatch(/can no longer be checked/);
  });
});

describe.each(Object.keys(RULES))('in any week (%s)', (rule) => {
  const forEveryMember = (check) =>
    fc.assert(
      fc.asyncProperty(anyWeek(RULES[rule]), async (inputs) => {
        const record = await planWeek(inputs);
        for (const { id } of inputs.members) check(record, id);
      }),
      { seed: 5, numRuns: 40 },
    );

  it('shows sums that add up, in plain words, naming nobody', () =>
    forEveryMember((record, id) => {
      const text = ask(record, id);
      expect(lines(text).join('\n')).not.toMatch(/\bm\d|seat|oracle|leximin|undefined|NaN|Infinity/i);
      for (const { lines: sum } of text.details.filter(({ heading }) =>
        /planning share|adjusted weight/.test(heading),
      )) {
        const figures = sum.flatMap((line) => /^(?:[+−=] )?[\d.]+(?=:)/.exec(line) ?? []);
        const [total, ...terms] = figures
          .reverse()
          .map((figure) => Number(figure.replace('−', '-').replace(/[ =]/g, '')));
        expect(terms.reduce((a, b) => a + b)).toBeCloseTo(total, 9);
      }
    }));

  it('draws on other members’ preferences only through the bottlenecks’ totals', () =>
    forEveryMember((record, id) => {
      const others = record.inputs.members.map((other) => other.id).filter((other) => other !== id);
      const alone = {
        ...others.reduce(withoutPreferences, record),
        bottlenecks: record.bottlenecks,
        erased: undefined,
      };
      expect(ask(alone, id)).toEqual(ask(record, id));
    }));

  it('says nothing new once someone is forgotten', () =>
    forEveryMember((record, id) => {
      const before = lines(ask(record, id));
      const after = lines(ask(withoutPreferences(record, id === 'm0' ? 'm1' : 'm0'), id));
      // Dropping one of many bottlenecks may bring another into view.
      if (!before.some((line) => line.startsWith('…'))) expect(before).toEqual(expect.arrayContaining(after));
    }));

  it('tells others the same whatever the member’s preferences were', async () => {
    const property = fc.asyncProperty(anyWeek(RULES[rule]), async (inputs) => {
      const record = await planWeek(inputs);
      const members = inputs.members.map(({ id, weight, presence, balance }) => ({ id, weight, presence, balance }));
      const neutral = await planWeek({ ...inputs, members });
      for (const { id } of members) {
        const seats = plannedSeats(record, id);
        const unmarked = seats.map((seat) => ({ ...seat, unwanted: false }));
        expect(ask(record, id, { aboutSelf: false, seats })).toEqual(
          ask(neutral, id, { aboutSelf: false, seats: unmarked }),
        );
      }
    });
    await fc.assert(property, { seed: 6, numRuns: 40 });
  });
});
