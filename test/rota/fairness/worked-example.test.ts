import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { addWeek } from '../../../src/rota/fairness/ledger.js';
import { planWeek } from '../../../src/rota/fairness/planner.js';
import { ledgerWeekOf } from '../../../src/rota/simulation/team.js';
import { ask, lines, plannedSeats } from '../why/ask.js';
import { member, week } from './weeks.js';

it('gives the figures and the words of the example in docs/fairness.md', async () => {
  const page = readFileSync(new URL('../../../docs/fairness.md', import.meta.url), 'utf8');
  const inputs = week(
    [{ id: 'Dishes', days: ['mon', 'wed', 'fri'] }, { id: 'Bins' }, { id: 'Bathroom' }],
    [
      member('Ana', { accepts: ['Dishes'], balance: 500 }),
      member('Ben', { accepts: [], balance: -700 }),
      member('Chi', { accepts: ['Dishes'], balance: 200, weight: 0.5 }),
    ],
  );
  const record = await planWeek(inputs);
  const after = new Map(inputs.members.map(({ id, balance }) => [id, balance]));
  addWeek(after, ledgerWeekOf(inputs, 1, record.plan.assignments));

  const columns = inputs.members.map(({ id, weight: baseWeight, balance }, place) => {
    const [{ share, cap, weight }, { load, cost }] = [record.terms[place], record.plan.members[place]];
    return {
      'Base weight': baseWeight,
      'Balance before': balance / 1000,
      'Fair share of the 5 chores': share.fair / 1000,
      'Planning share': share.total / 1000,
      Cap: cap,
      Offers: weight.offered / 1000,
      'Fair share of the work': weight.fair / 1000,
      'Adjusted weight': weight.total / 1000,
      Volunteered: load - cost,
      Assigned: cost,
      'Balance after': after.get(id) / 1000,
    };
  });
  const rows = Object.keys(columns[0]).map(
    (label) => `| ${label} | ${columns.map((column) => column[label]).join(' | ')} |`,
  );
  expect(page).toContain(rows.join('\n'));

  const seats = plannedSeats(record, 'Ben').map((seat) => ({ ...seat, label: seat.chore }));
  const quoted = page.match(/(?<=^> ).+/gm);
  expect(quoted).toHaveLength(3);
  expect(lines(ask(record, 'Ben', { seats, choreName: (id) => id }))).toEqual(expect.arrayContaining(quoted));
});
