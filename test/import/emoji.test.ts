import { expect, test } from 'vitest';
import { readList } from '../../src/import/read-list.js';

test.each([
  ['Coffee :coffee:\nPlants :potted_plant:\nBins', ['Coffee :coffee:', 'Plants :potted_plant:', 'Bins']],
  ['Coffee :coffee: @Kit\nBins :wastebasket:: Kit', ['Coffee :coffee: · Kit', 'Bins :wastebasket: · Kit']],
  [':broom: Kitchen:\nSink :sponge:\nYard:\nLeaves', ['Sink :sponge: · Kitchen', 'Leaves · Yard']],
])("in %j, an emoji's colons are no punctuation", async (text, chores) => {
  const { rows, problems } = await readList({ text }, { today: '2026-12-28', members: ['Kit'] });
  expect(problems).toEqual([]);
  expect(rows.map(({ chore, who = [] }) => [chore.name, chore.group ?? [], who].flat().join(' · '))).toEqual(chores);
});
