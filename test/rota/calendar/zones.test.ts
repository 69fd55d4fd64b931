import fc from 'fast-check';
import { expect, test } from 'vitest';
import { instantOf, localTime, parseZone } from '../../../src/rota/calendar/zones.js';
import { jumble, unlessRefused } from '../../support/fuzz.js';

const utc = (date, time, zone) => new Date(instantOf(date, time, zone)).toISOString().slice(0, 16);

test('08:30 in London is 08:30 in July and in December', () => {
  expect(utc('2027-07-02', '08:30', 'Europe/London')).toBe('2027-07-02T07:30');
  expect(utc('2027-12-03', '08:30', 'Europe/London')).toBe('2027-12-03T08:30');
});

test('a time in a skipped or repeated hour is one instant', () => {
  expect(utc('2027-03-28', '01:30', 'Europe/London')).toBe('2027-03-28T01:30');
  expect(utc('2027-10-31', '01:30', 'Europe/London')).toBe('2027-10-31T00:30');
});

test('Monday 20:30 in New York is Monday, though it is Tuesday in UTC', () => {
  expect(localTime(Date.parse('2026-12-29T01:30Z'), 'America/New_York')).toEqual({ date: '2026-12-28', time: '20:30' });
});

test('midnight is 00:00, in a zone with an odd offset too', () => {
  expect(localTime(Date.parse('2026-12-27T18:15Z'), 'Asia/Kathmandu')).toEqual({ date: '2026-12-28', time: '00:00' });
});

test.each([
  ['london', 'Europe/London'],
  [' EUROPE / london ', 'Europe/London'],
  ['new york', 'America/New_York'],
  ['São Paulo', 'America/Sao_Paulo'],
  ['Asia/Kolkata', 'Asia/Kolkata'],
  ['kyiv', 'Europe/Kyiv'],
  ['utc', 'UTC'],
  ['Boston', 'America/New_York'],
  ['Austin, TX', 'America/Chicago'],
  ['Mumbai', 'Asia/Kolkata'],
  ['San Francisco', 'America/Los_Angeles'],
  ['Barcelona', 'Europe/Madrid'],
  ['Japan', 'Asia/Tokyo'],
  ['EST', 'America/New_York'],
  ['pdt', 'America/Los_Angeles'],
  ['Pacific Time', 'America/Los_Angeles'],
  ['CET', 'Europe/Berlin'],
  ['BST', 'Europe/London'],
])('the zone %s is %s', (typed, zone) => expect(parseZone(typed)).toBe(zone));

test('a near miss gets a suggestion', () =>
  expect(() => parseZone('Europe/Londn')).toThrow('Did you mean Europe/London?'));

test.each([
  ['IST', '“Asia/Jerusalem” or “Asia/Kolkata”'],
  ['GMT', '“Europe/London” or “UTC”'],
  ['United States', '“America/Los_Angeles”'],
])('“%s” is asked about', (typed, zones) => expect(() => parseZone(typed)).toThrow(zones));

test.each(['Atlantis City', '+01:00', ''])('“%s” is refused, not taken for some zone', (typed) => {
  expect(() => parseZone(typed)).toThrow('Name a large city');
});

test('any text is a usable zone or is refused', () => {
  const text = jumble(['europe', 'london', 'Etc', 'GMT', '+1', 'utc', '[', '..', 'new', 'york'], ['/', ' ', ''], 3);
  const check = (typed) => {
    const zone = unlessRefused(() => parseZone(typed));
    if (zone) expect(localTime(instantOf('2027-01-04', '09:00', zone), zone).time).toBe('09:00');
  };
  fc.assert(fc.property(text, check), { seed: 2, numRuns: 100 });
});
