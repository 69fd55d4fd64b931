import { expect, test } from 'vitest';
import { z } from 'zod';
import {
  checkPlan,
  parseProblemWith,
  parseWeekProblem,
  solveWeek,
  weekMemberSchema,
  weekProblemSchema,
} from '../../src/allocator/index.js';

const chores = [{ id: 'dishes', group: 'kitchen', days: ['mon', 'tue'] }, { id: 'bins' }];
const withMember = (member: object) => ({ chores, members: [{ id: 'ana', ...member }] });
const withChore = (chore: object) => ({ chores: [{ id: 'bins', ...chore }], members: [] });

test.each<[unknown, string]>([
  [[], 'The problem: must be an object, not a list.'],
  [{ chores }, 'members: is missing.'],
  [{ chores, member: [] }, 'The problem: has the unknown key "member". Did you mean "members"?'],
  [{ chores, members: [], mode: 'fair' }, 'mode: must be "willing" or "even", not "fair".'],
  [{ chores, members: [], mode: 'even', malfare: 2 }, 'malfare: works only in "willing" mode, and this is "even".'],
  [{ chores, members: [], malfare: 1000 }, 'malfare: must be a whole number from 1 to 20, not 1000.'],
  [{ chores: [...chores, { id: 'bins' }], members: [] }, 'chores: "bins" is there twice.'],
  [withChore({ id: '' }), 'chores[0].id: must not be empty.'],
  [withChore({ people: 0 }), 'chores[0].people (id "bins"): must be a whole number from 1 to 1000000, not 0.'],
  [withChore({ days: 'mon' }), 'chores[0].days (id "bins"): must be a list, not "mon".'],
  [withChore({ days: ['mon', 'mon'] }), 'chores[0].days (id "bins"): "mon" is there twice.'],
  [withChore({ peopleOn: { mon: 2 } }), 'chores[0].peopleOn (id "bins"): "mon" is not one of its days.'],
  [withChore({ only: ['zed'] }), 'chores[0].only (id "bins"): "zed" is not a member.'],
  [withMember({ weight: 0 }), 'members[0].weight (id "ana"): must be more than 0, not 0.'],
  [withMember({ weight: '2' }), 'members[0].weight (id "ana"): must be a number, not "2".'],
  [withMember({ share: 0.3333 }), 'members[0].share (id "ana"): must have at most three decimals, not 0.3333.'],
  [withMember({ acepts: [] }), 'members[0] (id "ana"): has the unknown key "acepts". Did you mean "accepts"?'],
  [withMember({ accepts: ['Bins'] }), 'members[0].accepts (id "ana"): "Bins" is not a chore. Did you mean "bins"?'],
  [withMember({ cannot: ['a\nb'] }), 'members[0].cannot (id "ana"): "a\\nb" is not a chore.'],
  [withMember({ recent: [] }), 'members[0].recent (id "ana"): must be an object, not a list.'],
  [withMember({ recent: { bins: -1 } }), 'recent.bins (id "ana"): must be a whole number from 0 to 1000000, not -1.'],
  [withMember({ groupCaps: { kitchn: 1 } }), `"kitchn" is not any chore's group. Did you mean "kitchen"?`],
  [withMember({ range: [3, 1] }), 'members[0].range (id "ana"): its least, 3, is more than its most, 1.'],
  [withMember({ range: [1] }), 'range (id "ana"): must be two numbers, the least and the most, such as [1, 2].'],
  [withMember({ range: 2 }), 'members[0].range (id "ana"): must be a list, not 2.'],
  [withMember({ range: [1, 2.5] }), 'range[1] (id "ana"): must be a whole number from 0 to 1000000, not 2.5.'],
  [withMember({ cannotOn: { dishs: ['mon'] } }), 'cannotOn (id "ana"): "dishs" is not a chore. Did you mean "dishes"?'],
  [withMember({ cannotOn: { dishes: ['mom'] } }), 'cannotOn.dishes (id "ana"): "mom" is not a day like "mon". Did you'],
  [withMember({ cannotOn: { dishes: 'mon' } }), 'cannotOn.dishes (id "ana"): must be a list, not "mon".'],
  [withChore({ apart: true }), 'chores[0].apart (id "bins"): must be text in quotes, not true.'],
  [
    { chores: ['desk', 'Desk'].map((apart) => ({ id: apart, apart })), members: [] },
    'chores[1].apart (id "Desk"): "Desk" is spelt "desk" elsewhere.',
  ],
  [withChore({ effort: -1 }), 'chores[0].effort (id "bins"): must be 0 or more, not -1.'],
  [{ chores, members: [], listsFirst: 'yes' }, 'listsFirst: must be true or false, not "yes".'],
  [withMember({ away: ['Monday'] }), '"Monday" is spelt "mon" elsewhere. Use one spelling.'],
  [withMember({ away: ['2026-12-28'] }), '"2026-12-28" is not a day like "mon".'],
  [withMember({ held: [{ chore: 'dishes' }] }), 'members[0].held[0] (id "ana"): "dishes" needs one of its days.'],
  [withMember({ held: [{ chore: 'bins' }, { chore: 'bins', day: null }] }), '"bins" is held twice in one turn.'],
  [{ chores, members: ['a', 'b'].map((id) => ({ id, held: [{ chore: 'bins' }] })) }, 'has no seat left'],
])('refuses bad input (%#)', (value, message) => {
  expect(() => parseWeekProblem(value)).toThrow(message);
});

test('null stands for a field that is left out', () => {
  const problem = { malfare: null, chores: [{ id: 'bins', group: null }], members: [{ id: 'ana', cap: null }] };
  expect(parseWeekProblem(problem)).toStrictEqual({ chores: [{ id: 'bins' }], members: [{ id: 'ana' }] });
});

test('a day away need not have a chore', () => {
  expect(parseWeekProblem(withMember({ away: ['sun'] })).members[0]!.away).toEqual(['sun']);
});

test.each(['__proto__', 'constructor'])('%s is a name like any other', (name) => {
  const text = `{
    "chores": [{ "id": "N", "group": "N", "days": ["N"], "peopleOn": { "N": 2 } }, { "id": "x", "days": ["toString"], "peopleOn": {} }],
    "members": [
      { "id": "N", "accepts": ["N"], "groupCaps": { "N": 0 }, "cannot": ["x"] },
      { "id": "b", "recent": { "N": 5 } }, { "id": "c" }
    ]
  }`;
  const problem = parseWeekProblem(JSON.parse(text.replaceAll('N', name)));
  const plan = solveWeek(problem);
  checkPlan(problem, plan);
  expect(plan.assignments.map(({ chore, member, unwanted }) => [chore, member, unwanted])).toEqual([
    [name, name, true],
    [name, 'c', true],
    ['x', 'b', true],
  ]);
});

test('an extended schema gets the same messages', () => {
  const schema = weekProblemSchema.extend({ members: z.array(weekMemberSchema.extend({ joins: z.int().optional() })) });
  expect(parseProblemWith(schema, withMember({ joins: 3 })).members[0]!.joins).toBe(3);
  expect(() => parseProblemWith(schema, withMember({ join: 3 }))).toThrow('Did you mean "joins"?');
});
