import { describe, expect, it } from 'vitest';
import { latelyByMember, recentByMember } from '../../../src/rota/fairness/lately.js';
import { balances, tally } from '../../../src/rota/fairness/ledger.js';

const entry = (id, rest = {}) => ({
  id,
  weight: 1,
  presence: 1,
  seats: 0,
  missed: 0,
  volunteered: 0,
  unwanted: 0,
  ...rest,
});
const week = (entries, rest = {}) => ({ start: '2027-01-04', credit: 0.9, largestEffort: 1, entries, ...rest });
const after = (...weeks) => Object.fromEntries(balances(weeks));

describe('balances', () => {
  it('moves by points less the part of all points, with volunteering at the credit', () => {
    const entries = [entry('a', { volunteered: 2000 }), entry('b', { unwanted: 1000 }), entry('c', { weight: 2 })];
    expect(after(week(entries))).toEqual({ a: 1100, b: 300, c: -1400 });
  });

  it('scales the part by presence', () => {
    expect(after(week([entry('a', { unwanted: 3000 }), entry('b', { presence: 0.5 })]))).toEqual({ a: 1000, b: -1000 });
  });

  it('is unchanged by a week away or a week with no seats', () => {
    const first = week([entry('a', { unwanted: 2000 }), entry('b')]);
    const away = week([entry('a', { presence: 0 }), entry('b', { unwanted: 5000 })]);
    const empty = week([entry('a'), entry('b')], { largestEffort: 0 });
    expect(after(first, away, empty)).toEqual({ a: 1000, b: -1000 });
  });

  it('credits someone who was away and took a seat over, even if everyone was away', () => {
    const taker = entry('a', { presence: 0, unwanted: 1000 });
    expect(after(week([taker, entry('b')]))).toEqual({ a: 1000, b: -1000 });
    expect(after(week([taker]))).toEqual({ a: 1000 });
  });

  it('stops growing at four weeks of fair points or four of the largest effort, whichever is more', () => {
    const lopsided = (rest) => Array(20).fill(week([entry('a', { unwanted: 6000 }), entry('b')], rest));
    expect(after(...lopsided({}))).toEqual({ a: 12_000, b: -12_000 });
    expect(after(...lopsided({ largestEffort: 5 }))).toEqual({ a: 20_000, b: -20_000 });
  });

  it('lets a balance beyond a quiet week’s limit shrink but not grow', () => {
    const busy = week([entry('a', { unwanted: 20_000 }), entry('b')]);
    expect(after(busy, week([entry('a', { unwanted: 1000 }), entry('b')]))).toEqual({ a: 10_000, b: -10_000 });
    expect(after(busy, week([entry('a'), entry('b', { unwanted: 1000 })]))).toEqual({ a: 9500, b: -9500 });
  });
});

it('tallies seats, missed seats and the fair share of the seats done', () => {
  const one = week([entry('a', { seats: 3, missed: 1 }), entry('b', { seats: 1, weight: 3 })]);
  expect(Object.fromEntries(tally([one, one]))).toEqual({
    a: { seats: 6, missed: 2, fairSeats: 2 },
    b: { seats: 2, missed: 0, fairSeats: 6 },
  });
});

it('counts a recent seat 8 for last week, down to 1', () => {
  const seats = [0, 1, 1, 8, 9].map((weeksAgo) => ({ member: 'a', chore: 'constructor', weeksAgo }));
  expect(recentByMember(seats).get('a')).toEqual({ constructor: 17 });
});

it('keeps the last eight weeks as lately', () => {
  const weeks = Array.from({ length: 10 }, (_, n) => week([entry('a', { seats: n }), entry('b')], { start: `w${n}` }));
  const lately = latelyByMember(weeks).get('a')!;
  expect([lately.length, lately[0], lately[7]]).toEqual([8, ['w2', 2, 1], ['w9', 9, 4.5]]);
});
