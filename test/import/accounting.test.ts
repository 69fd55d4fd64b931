import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readList } from '../../src/import/read-list.js';
import { importedListSchema } from '../../src/rota/imported-list.js';
import { jumble, rethrowCrash } from '../support/fuzz.js';

const CONTEXT = { today: '2026-12-28', members: ['Ida Moss', 'Kit'], chores: [{ name: 'Early', who: [] }] };

/** Reads the list, and again with some of its questions answered at random. */
async function readings(text, picks: number[]) {
  const first = await readList({ text }, CONTEXT).catch(rethrowCrash);
  if (!first) return [];
  const answered = first.questions.flatMap(({ id, options }, at) =>
    picks[at] === undefined || picks[at] % 3 > 0 ? [] : [[id, options[(picks[at] / 3) % options.length].value]],
  );
  const second = await readList({ text }, { ...CONTEXT, answers: Object.fromEntries(answered) }).catch(rethrowCrash);
  return second ? [first, second] : [first];
}
const picks = fc.array(fc.nat(90), { minLength: 8, maxLength: 8 });

// Each § becomes a word that is on that line alone, by which the line is looked for in what was read.
const PLAIN = [
  '§',
  '- §',
  '* Wipe §',
  '  - §',
  '    1. § daily',
  '## §',
  '§:',
  '- §:',
  '**§**',
  'About §.',
  '§ every Friday',
  'Kit: §',
  '- § @Zed',
  '§ biweekly',
  '> §',
  '',
  '***',
];
const tableOf = (header, rows) =>
  fc.array(fc.constantFrom(...rows), { minLength: 1, maxLength: 8 }).map((body) => [header, ...body]);
const ODD_ROWS = ['§', ',,§', '# §', '§,,,,,x', '', ',,'];
const LISTS = fc.oneof(
  fc.array(fc.constantFrom(...PLAIN), { minLength: 1, maxLength: 10 }),
  tableOf('Chore,When,Colour', [...ODD_ROWS, '§,daily,red', '§,30,', '§:,,', ',§,', '"§,daily']),
  tableOf('Name,Weight,Desk', [...ODD_ROWS, '§,1,a', 'Kit,§,', 'Ida,§,']),
  tableOf('Date,Tea,Keys', [...ODD_ROWS, '4 Jan,Kit,§', '5 Dec,§,Ida', '§,Kit,Ida', '11 Jan,§,']),
  tableOf('| Chore | When |\n|--|--|', ['| § | daily |', '§', '## §', '- §', '| | § |']),
);

test('no line of a list goes unaccounted for', () =>
  fc.assert(
    fc.asyncProperty(LISTS, async (templates) => {
      const lines = templates.join('\n').split('\n');
      const wordOf = (at) => `zq${String.fromCharCode(97 + at)}x`;
      const list = await readList(
        { text: lines.map((line, at) => line.replace('§', wordOf(at))).join('\n') },
        CONTEXT,
      ).catch(rethrowCrash);
      if (!list) return;
      const reported = new Set([...list.problems, ...list.skipped].map(({ line }) => line));
      const header = list.questions.find(({ id }) => id === 'header')?.answer;
      const read = JSON.stringify([list.rows, list.turns]);
      for (const [at, line] of lines.entries()) {
        if (!line.includes('§') || reported.has(at + 1) || header === String(at + 1)) continue;
        // A heading has been read even if what stands under it could not be.
        const [next] = [...list.problems, ...list.rows]
          .filter(({ line }) => line > at + 1)
          .sort((a, b) => a.line - b.line);
        if (next && 'message' in next && /^(## |- |\*\*)?§(:|\*\*)?(,,)?$/.test(line)) continue;
        // A row may have the word in a column that is listed as not used.
        const isRow =
          list.ignoredColumns.length > 0 &&
          [...list.rows, ...(list.turns?.held ?? [])].some((row) => row.line === at + 1);
        if (!isRow) expect(read).toContain(wordOf(at));
      }
    }),
    { seed: 15, numRuns: 400 },
  ));

test('any table, with any answers, is read or refused, and what is read can be stored', () => {
  const headers = [
    'Date',
    'Week',
    'Name',
    'Chore',
    'Ida',
    'Mon',
    'Tue AM',
    '4 Jan',
    'Hours',
    'nextDue',
    'Last done',
    'Frequency',
    'Can do x?',
    "Can't do on",
    'a1',
    'a2',
    'End',
    '',
  ];
  const cells = [
    'Ida',
    'Kit',
    'Zed',
    'Early',
    '4 Jan',
    '1/2',
    '31/2/27',
    '4-10 Jan',
    '0/0',
    'Week 3',
    'May',
    'Mon',
    '30',
    '0',
    'yes',
    '9:00',
    '1h',
    'daily',
    'a@b.c',
    ':',
    '',
  ];
  const table = fc.integer({ min: 1, max: 4 }).chain((width) => {
    const row = (cell) => fc.array(cell, { minLength: width, maxLength: width }).map((each) => each.join('\t'));
    const body = fc.array(
      row(
        fc.oneof(
          { weight: 5, arbitrary: fc.constantFrom(...cells) },
          { weight: 1, arbitrary: jumble(cells, [' ', '-', ', '], 3) },
        ),
      ),
      { maxLength: 4 },
    );
    return fc.tuple(row(fc.constantFrom(...headers)), body).map((rows) => rows.flat().join('\n'));
  });
  return fc.assert(
    fc.asyncProperty(table, picks, async (text, chosen) => {
      for (const list of await readings(text, chosen)) {
        const stored = JSON.stringify(list);
        expect(importedListSchema.parse(JSON.parse(stored))).toEqual(list);
        expect(stored).not.toMatch(/undefined|NaN/);
      }
    }),
    { seed: 16, numRuns: 400 },
  );
});
