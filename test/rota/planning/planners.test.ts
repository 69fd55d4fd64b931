import { expect, it } from 'vitest';
import { planWeek } from '../../../src/rota/planning/plan-week.js';
import { Planner } from '../../../src/rota/planning/planners.js';
import { snapshotSchema } from '../../../src/rota/planning/snapshot.js';

const LARGE = snapshotSchema.parse({
  chores: [{ id: 'bins' }],
  members: Array.from({ length: 70 }, (_, at) => ({ id: `m${at}` })),
  open: Array.from({ length: 60 }, (_, slot) => ({ chore: 'bins', day: null, slot })),
});
const script = (code) => new URL(`data:text/javascript,${encodeURIComponent(code)}`);

it('plans a large week on its thread just as it would here', async () => {
  expect(await new Planner().plan(LARGE)).toEqual(planWeek(LARGE));
});

it('replaces a thread that hangs, and says so', async () => {
  const scripts = [
    'for (;;);',
    "import { parentPort as port } from 'node:worker_threads'; port.on('message', () => port.postMessage('a plan'))",
  ];
  const planner = new Planner(() => script(scripts.shift()), 1500);
  const [hung, next] = [planner.plan(LARGE), planner.plan(LARGE)];
  await expect(hung).rejects.toThrow(/no answer in 1500 ms, and was replaced/);
  expect(await next).toBe('a plan');
});
