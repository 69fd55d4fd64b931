import { countSeats, turnsOf, type WeekProblem } from '../allocator/index.js';
import { InputError } from '../rota/input-error.js';
import { checkCount, LIMITS } from '../rota/limits.js';

export function checkProblemLimits(problem: WeekProblem): void {
  checkCount('members', problem.members.length);
  checkCount('chores', problem.chores.length);
  checkCount('seats', countSeats(problem));
  const atMost = (limit: number, found: number, what: string, id: string): void => {
    if (found <= limit) return;
    const name = JSON.stringify(id.length > 40 ? `${id.slice(0, 40)}…` : id);
    throw new InputError(`The ${what} ${name} can be at most ${limit.toLocaleString('en')}, not ${found}.`);
  };
  for (const { id } of [...problem.chores, ...problem.members])
    atMost(LIMITS.nameLength, [...id].length, 'length of', id);
  for (const chore of problem.chores) {
    atMost(LIMITS.effort, chore.effort ?? 1, 'effort of', chore.id);
    for (const { people } of turnsOf(chore)) atMost(LIMITS.people, people, 'number of people for', chore.id);
  }
  for (const { id, weight = 1 } of problem.members) atMost(LIMITS.weight, weight, 'weight of', id);
}
