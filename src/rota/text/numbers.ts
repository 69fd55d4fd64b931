import { countFrom } from '../calendar/words.js';
import { InputError } from '../input-error.js';
import { LIMITS } from '../limits.js';
import { nameKey, quote } from './names.js';

const FRACTIONS = new Map([
  ['½', 0.5],
  ['¼', 0.25],
  ['¾', 0.75],
  ['half', 0.5],
]);

/** A number as people write it: 1.5, 1,5, 1/2, "two". `what` names it in messages: "The effort". */
export function parseNumber(text: string, what: string): number {
  const typed = nameKey(text).slice(0, 100).normalize('NFKC').replace(/^\+/, '').replace('−', '-');
  const named = FRACTIONS.get(nameKey(text)) ?? countFrom(typed);
  if (named !== undefined && typed !== 'a') return named;
  const fraction = /^(\d{1,3})\/([1-9]\d{0,2})$/.exec(typed);
  if (fraction) return toThreeDecimals(Number(fraction[1]) / Number(fraction[2]));
  if (/^[1-9]\d{0,2},\d{3}$/.test(typed)) {
    const readings = `${Number(typed.replace(',', '.'))} or ${typed.replace(',', '')}`;
    throw new InputError(`${what} ${quote(text)} could be ${readings}. Write it as one of those.`);
  }
  if (!/^-?(\d{1,20}([.,]\d{0,20})?|[.,]\d{1,20})(e[+-]?\d\d?)?$/.test(typed)) {
    throw new InputError(`${what} must be a number, not ${quote(text)}.`);
  }
  return Number(typed.replace(',', '.'));
}

export function parseWholeNumber(text: string, what: string, least: number, most: number): number {
  const number = parseNumber(text, what);
  if (Number.isInteger(number) && number >= least && number <= most) return number;
  throw new InputError(`${what} must be a whole number from ${least} to ${most}, not ${quote(text)}.`);
}

/** 0.5, 0,5 or 50%. */
export function parseWeight(text: string): number {
  const typed = nameKey(text);
  const weight = typed.endsWith('%')
    ? parseNumber(typed.slice(0, -1), 'The weight') / 100
    : parseNumber(text, 'The weight');
  return within(weight, text, 'The weight', 0.001, LIMITS.weight);
}

/** 0 is for a chore that earns no points. */
export function parseEffort(text: string): number {
  return within(parseNumber(text, 'The effort'), text, 'The effort', 0, LIMITS.effort);
}

function within(number: number, text: string, what: string, least: number, most: number): number {
  const rounded = toThreeDecimals(number);
  if (number >= 0 && rounded >= least && rounded <= most) return Math.abs(rounded);
  throw new InputError(`${what} must be from ${least} to ${most}, not ${quote(text)}.`);
}

export function toThreeDecimals(number: number): number {
  return Math.round(number * 1000) / 1000;
}
