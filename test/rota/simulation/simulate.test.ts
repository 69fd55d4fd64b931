import { describe, expect, it } from 'vitest';
import { compare } from '../../../src/rota/simulation/compare.js';
import { roundRobin } from '../../../src/rota/simulation/round-robin.js';
import { simulate } from '../../../src/rota/simulation/simulate.js';
import { chores, people } from '../planning/weeks.js';
import { seatsOf, team, weeksOf } from './teams.js';

describe.each(['willing', 'even'])('over the weeks (%s)', (mode) => {
  it('evens out five daily chores between two people when only one can do one of them', () => {
    const daily = chores(5).map((chore) => ({ ...chore, days: ['mon', 'tue', 'wed', 'thu', 'fri', 'sat', 'sun'] }));
    const seats = weeksOf(team(daily, [{ id: 'a' }, { id: 'b', cannot: ['c0'] }], mode), 8).flat();
    const others = (id) => seatsOf(seats, id).filter(({ chore }) => chore !== 'c0').length;
    expect([seatsOf(seats, 'a').length, seatsOf(seats, 'b').length]).toEqual([140, 140]);
    expect([others('a'), others('b')]).toEqual([84, 140]);
  });

  it('favours nobody by name or order when everyone is tied', () => {
    const weeks = weeksOf(team(chores(1), people(4), mode), 40);
    for (const { id } of people(4)) expect(seatsOf(weeks.flat(), id)).toHaveLength(10);
    const reversed = weeksOf(team(chores(1), people(4).reverse(), mode), 40);
    expect(reversed).toEqual(weeks);
  });

  it('gives everyone every chore, even with more chores than it remembers weeks', () => {
    const seats = weeksOf(team(chores(12), people(12), mode), 52).flat();
    for (const { id } of people(12)) expect(new Set(seatsOf(seats, id).map(({ chore }) => chore)).size).toBe(12);
  });

  it('gives a normal week to someone who joins in month five or is back from twelve weeks away', () => {
    const away = Array.from({ length: 12 }, (_, n) => 8 + n);
    const members = [{ id: 'new', joins: 20 }, { id: 'back', awayWeeks: away }, ...people(4)];
    const weeks = weeksOf(team(chores(12), members, mode), 24);
    expect(seatsOf(weeks.slice(0, 19).flat(), 'new')).toEqual([]);
    for (const id of ['new', 'back']) {
      for (const week of weeks.slice(19)) expect(Math.abs(seatsOf(week, id).length - 2)).toBeLessThanOrEqual(1);
      expect(Math.abs(seatsOf(weeks.slice(19).flat(), id).length - 10)).toBeLessThanOrEqual(1);
    }
  });
});

it('shares one chore by weight, where round-robin does not', async () => {
  const { fair, roundRobin: plain } = await compare(team(chores(1), [{ id: 'half', weight: 0.5 }, { id: 'full' }]), 30);
  expect([fair.of('half').points, plain.of('half').points]).toEqual([10, 15]);
  expect(fair.of('half').fromFair).toBeCloseTo(0);
  expect(plain.of('half').fromFair).toBeCloseTo(5);
  expect(plain.furthest).toBeCloseTo(5.33);
});

it('deals round-robin in order, past anyone who is away or unable, and on from week to week', () => {
  const trio = team(chores(2), [
    { id: 'a', accepts: [] },
    { id: 'b', cannot: ['c1'] },
    { id: 'c', awayWeeks: [2] },
  ]);
  const deal = roundRobin(trio);
  const dealt = [...simulate(trio, 2)].map(({ snapshot }) =>
    deal(snapshot).map(({ chore, holder, unwanted }) => `${chore} ${holder}${unwanted ? '!' : ''}`),
  );
  expect(dealt).toEqual([
    ['c0 a!', 'c1 c'],
    ['c0 a!', 'c1 a!'],
  ]);
});
