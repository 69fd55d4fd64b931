import { expect, test, vi } from 'vitest';
import type { Arc, Price } from '../../src/allocator/flow/graph.js';
import { PrimalDual } from '../../src/allocator/flow/primal-dual.js';
import { type Method, Simplex } from '../../src/allocator/flow/simplex.js';
import { checkPlan, solveWeek } from '../../src/allocator/index.js';
import { Random } from '../bench/random.js';
import { makeShifts } from '../bench/solver-problems.js';
import { goals, sum } from './brute-force.js';
import { forAll } from './small-weeks.js';

/** The least cost of three goals in turn, on a random network that gains arcs along the way. */
function leastCosts(seed: number, method: Method, size: number, dearest: number) {
  const random = new Random(seed);
  const simplex = new Simplex();
  const arcs = Array.from({ length: size }, () => simplex.addNode(simplex.sink, 50, 0, random.between(0, 3)));
  const nodes = arcs.map((arc) => arc.from);
  const addArc = () => {
    const [from, to] = random.sample(nodes, 2);
    arcs.push(simplex.addArc(from!, to!, random.between(1, 3)));
  };
  for (let count = 0; count < 3 * size; count++) addArc();

  const totals = [0, 1, 2].map((goal) => {
    const prices = arcs.map((arc): [Arc, Price] => {
      const first = random.between(-1, dearest);
      return [arc, random.chance(0.5) ? first : (unit) => first + Math.floor(unit / 2)];
    });
    simplex.setPrices(prices, 0, method);
    simplex.optimise();
    for (let count = 0; goal === 0 && count < size; count++) addArc();
    simplex.optimise();
    simplex.freeze();
    const unitsOf = (arc: Arc) => Array.from({ length: arc.flow }, (_, below) => below + 1);
    return sum(
      prices.flatMap(([arc, price]) =>
        unitsOf(arc).map((unit) => Number(typeof price === 'function' ? price(unit) : price)),
      ),
    );
  });
  const sent = nodes.map((node) =>
    sum(arcs.map((arc) => (arc.from === node ? arc.flow : arc.to === node ? -arc.flow : 0))),
  );
  return { totals, sent };
}

test.each([
  { runs: 150, size: 12, dearest: 2, finishes: true },
  // So many different costs that the primal-dual method gives up and hands over.
  { runs: 1, size: 2_500, dearest: 1_000_000, finishes: false },
])('both methods find the same least costs (%j)', ({ runs, size, dearest, finishes }) => {
  const optimise = vi.spyOn(PrimalDual.prototype, 'optimise').mockClear();
  forAll(
    runs,
    (random) => random.between(1, 1e6),
    (seed) => {
      expect(leastCosts(seed, 'primal-dual', size, dearest)).toEqual(leastCosts(seed, 'simplex', size, dearest));
      expect(optimise).toHaveReturnedWith(finishes);
    },
  );
});

test('a week large enough for the primal-dual method has the same goals when a part is held, and the simplex solves it', () => {
  const shifts = makeShifts(500, 143);
  const problem = { ...shifts, chores: shifts.chores.map(({ apart: _, ...chore }) => chore) };
  const optimise = vi.spyOn(PrimalDual.prototype, 'optimise').mockClear();
  const plan = solveWeek(problem);
  checkPlan(problem, plan);
  expect(optimise).toHaveReturnedWith(true);
  optimise.mockClear();
  const held = plan.assignments.filter((_, at) => at % 50 === 0);
  const members = problem.members.map((member) => ({
    ...member,
    held: held.filter((seat) => seat.member === member.id),
  }));
  expect(goals(problem, solveWeek({ ...problem, members }).assignments)).toEqual(goals(problem, plan.assignments));
  expect(optimise).not.toHaveBeenCalled();
});
