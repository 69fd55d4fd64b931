import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseEffort, parseWeight, parseWholeNumber } from '../../../src/rota/text/numbers.js';
import { jumble, unlessRefused } from '../../support/fuzz.js';

test.each(['0.5', '0,5', '.5', '0,500', '50%', '50\u00a0%', '1/2', '½', 'half', '０．５'])(
  'the weight %s is a half',
  (typed) => {
    expect(parseWeight(typed)).toBe(0.5);
  },
);

test('a weight has three decimals, from 0.001 to 1000', () => {
  expect(['1/3', '0.001', '1000'].map(parseWeight)).toEqual([0.333, 0.001, 1000]);
  for (const typed of ['0', '-1', '0.0001', '1000.001', '1e9'])
    expect(() => parseWeight(typed)).toThrow('from 0.001 to 1000');
});

test('a comma before three digits is asked about', () =>
  expect(() => parseEffort('1,250')).toThrow('could be 1.25 or 1250'));

test.each(['', 'lots', '0x10', 'Infinity', '1.2.3', '1/0'])('“%s” is not a number', (typed) => {
  expect(() => parseEffort(typed)).toThrow('The effort must be a number');
});

test('a whole number may be a word or end in .0', () => {
  expect(['two', '2.0', ' 2 '].map((typed) => parseWholeNumber(typed, 'The cap', 0, 9))).toEqual([2, 2, 2]);
  expect(() => parseWholeNumber('2.5', 'The cap', 0, 9)).toThrow('The cap must be a whole number from 0 to 9');
});

test('any text is a weight within the limits or is refused', () => {
  const check = (typed) => {
    const weight = unlessRefused(() => parseWeight(typed)) ?? 1;
    return weight >= 0.001 && weight <= 1000 && Number(weight.toFixed(3)) === weight;
  };
  fc.assert(fc.property(jumble([...'0159.,%-e/', '000'], ['']), check), { seed: 11, numRuns: 2000 });
});
