import { expect, it } from 'vitest';
import { addWeek, level } from '../../../src/rota/planning/ledger.js';
import { planWeek } from '../../../src/rota/planning/plan-week.js';
import { ledgerWeekOf } from '../../../src/rota/simulation/team.js';
import { docTable } from '../../support/doc-tables.js';
import { team } from '../simulation/teams.js';
import { loadOf, week } from './weeks.js';

it('gives the figures of the example in docs/fairness.md', () => {
  const chores = [{ id: 'Dishes', days: ['mon', 'wed', 'fri'] }, { id: 'Bins' }, { id: 'Bathroom' }];
  const members = [
    { id: 'Ana', weight: 1, accepts: ['Dishes'], history: { balance: -0.5, unwantedBalance: -1 } },
    { id: 'Ben', weight: 1, accepts: [], history: { balance: 0.7, unwantedBalance: 1 } },
    { id: 'Chi', weight: 0.5, accepts: ['Dishes'], history: { balance: -0.2, unwantedBalance: 0 } },
  ];
  const plan = planWeek(week(chores, members));
  const balances = new Map(
    members.map(({ id, history }) => [
      id,
      { ...level(), points: 1000 * history.balance, unwantedSeats: 1000 * history.unwantedBalance },
    ]),
  );
  addWeek(balances, ledgerWeekOf(team(chores, members), 1, plan.seats));

  const columns = members.map(({ id, weight, history }, at) => ({
    'Base weight': weight,
    'Balance before': history.balance,
    'Unwanted balance before': history.unwantedBalance,
    'Fair share': plan.targets[at].fair,
    Due: plan.targets[at].due,
    Range: plan.targets[at].range.join(' to '),
    Weight: plan.targets[at].weight,
    Share: plan.targets[at].share,
    Chores: loadOf(plan, id),
    'Of those, unwanted': plan.seats.filter(({ holder, unwanted }) => holder === id && unwanted).length,
    'Balance after': balances.get(id).points / 1000,
    'Unwanted balance after': balances.get(id).unwantedSeats / 1000,
  }));
  const rows = Object.keys(columns[0]).map((label) => [label, ...columns.map((column) => String(column[label]))]);
  expect(docTable('fairness.md', 'An example')).toEqual(rows);
});
