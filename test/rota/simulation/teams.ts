import { asWeekPlan, simulate } from '../../../src/rota/simulation/simulate.js';

export const team = (chores, members, mode = 'willing') => ({
  mode,
  leeway: 1,
  credit: 1,
  chores,
  members: members.map((member) => ({ weight: 1, ...member })),
});

/** Each week's assignments. */
export const weeksOf = (someTeam, count: number) =>
  [...simulate(someTeam, count)].map((week) => asWeekPlan(week).assignments);

export const seatsOf = (seats, id: string) => seats.filter(({ member }) => member === id);
