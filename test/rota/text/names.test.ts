import fc from 'fast-check';
import { expect, test } from 'vitest';
import { closest, matchName, nameKey, tidy } from '../../../src/rota/text/names.js';

const CHORES = ['Bins', 'Bins outside', 'Bathroom', "Kids' shoes", 'Clean fridge', '"Big" clean'];
const match = (typed, names = CHORES) => matchName(typed, names, (name) => name, 'chore');

test('tidying removes only what cannot be seen', () => {
  expect(tidy('\ufeff Cafe\u0301\u00a0 co\u200brner\t')).toBe('Café corner');
  for (const name of ['<!channel> & @here *x*', '=1+1', '👩‍🔬 bench', 'Kids’ shoes']) expect(tidy(name)).toBe(name);
});

test('a tower of accents is cut, since normalising it would take minutes', () => {
  expect(tidy(`q${'\u0301\u0323'.repeat(100_000)}`)).toHaveLength(31);
});

test('tidying twice changes nothing more', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'é', '\u0301', ' ', '\u00a0', '\u200b', '\u200d', '\n', '👩') });
  fc.assert(
    fc.property(text, (typed) => tidy(tidy(typed)) === tidy(typed)),
    { seed: 10, numRuns: 1000 },
  );
});

test('letter case and curly quotes make no difference', () =>
  expect(nameKey('KIDS’ “Shoes”')).toBe(nameKey('kids\' "shoes"')));

test.each([
  ['bins', 'Bins'],
  ['BA', 'Bathroom'],
  ['the fridge', 'Clean fridge'],
  ['outs', 'Bins outside'],
  ['“bins\u00a0outside”', 'Bins outside'],
  ['kids’ shoes', "Kids' shoes"],
  ['“big” clean', '"Big" clean'],
])('%s names %s', (typed, name) => expect(match(typed)).toBe(name));

test.each([
  ['bi', '“bi” could be “Bins” or “Bins outside”'],
  ['bathrom', 'Did you mean “Bathroom”?'],
  ['fridje', 'Did you mean “Clean fridge”?'],
  ['windows', /no chore called “windows”\.$/],
  ['""', 'Which chore'],
])('%s is asked about', (typed, message) => expect(() => match(typed)).toThrow(message));

test('a long list of rivals is cut short', () => {
  expect(() =>
    match(
      'room',
      Array.from({ length: 1000 }, (_, at) => `Room ${at}`),
    ),
  ).toThrow('“Room 4” or 995 more');
});

test('a near miss is a slip or two, counting swapped letters as one', () => {
  const words = ['done', 'away', 'preview'];
  expect(['doen', 'preveiw', 'xyz', ''].map((typed) => closest(typed, words))).toEqual([
    'done',
    'preview',
    undefined,
    undefined,
  ]);
});
