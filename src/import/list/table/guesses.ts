// What each column most likely means, in each kind of list.
import { tickIn } from '../cells.js';
import { periodIn } from '../grid/periods.js';
import type { Label } from './headers.js';
import { isWords, whenColumn } from './kinds.js';
import type { Meaning } from './meanings.js';
import type { Column } from './table.js';

type Guess = (column: Column) => Meaning | Label | undefined;

function firstLabelled(columns: Column[], labels: Label[]): Column | undefined {
  return labels.flatMap((wanted) => columns.find(({ label }) => label === wanted) ?? [])[0];
}

function isTicked({ sample }: Column): boolean {
  return sample.length > 0 && sample.every((cell) => tickIn(cell) !== undefined);
}

/** One "maybe" is then reported, and does not lose the column. */
function isMostlyYesOrNo({ holds, sample }: Column): boolean {
  return holds === 'text' && 2 * sample.filter((cell) => tickIn(cell) !== undefined).length >= sample.length;
}

export function forChores(columns: Column[]): Guess {
  const worded = columns.filter(({ holds }) => holds !== 'members' && holds !== 'number');
  const name =
    firstLabelled(worded, ['chore', 'name', 'description']) ??
    firstLabelled(columns, ['chore']) ??
    worded.find((column) => isWords(column) && !column.label) ??
    firstLabelled(columns, ['name', 'group', 'type']) ??
    columns.find(isWords);
  const hasSchedule = columns.some(
    ({ label, holds }) => label === 'schedule' || label === 'weekday' || holds === 'schedule' || holds === 'day',
  );
  const hasDay = hasSchedule || firstLabelled(columns, ['day']) !== undefined;
  // Jan, May and June may be people.
  const months = columns.filter(({ title }) => 'month' in (periodIn(title) ?? {}));
  const areMonths = months.length > 1 && months.some(({ titled }) => titled !== 'members');
  return (column) => {
    const { label, holds, titled, title } = column;
    if (column === name) return 'name';
    if (areMonths && months.includes(column)) return 'month';
    if (label === 'season' && holds === 'number') return hasSchedule ? undefined : 'schedule';
    if (/^month$/i.test(title) && (holds === 'day' || holds === 'schedule')) return 'season';
    if (holds === 'time' && (label === 'start' || label === 'schedule' || /^times?$/i.test(title))) {
      return column.sample.every((cell) => /^0?[0-3]:[\d:]+$/.test(cell)) ? 'effort' : 'time';
    }
    if (holds === 'time' && /^(end|finish|until|to\b)/i.test(title)) return 'endTime';
    if (holds === 'members' && (!label || label === 'people')) return 'who';
    if (label === 'name' || label === 'person' || label === 'email') return 'who';
    if (label === 'description') return 'notes';
    if (label === 'unit' && !column.sample.some((cell) => /^(da[iy]|week|month|year)/i.test(cell))) return undefined;
    if (label === 'weight') return 'effort';
    // "Time" may hold "morning", and "Days" the gap between turns.
    if (label === 'effort' && /^times?$/i.test(title) && !column.sample.some((cell) => /\d/.test(cell))) {
      return holds === 'schedule' ? 'schedule' : 'notes';
    }
    if (label === 'day' && holds === 'number' && !hasSchedule) return 'schedule';
    if (label === 'day' && holds === 'date' && /due/i.test(title)) return 'due';
    // A start date means nothing without a schedule to start.
    if (label === 'start' && !hasDay) return undefined;
    if (label === 'group' && holds === 'schedule' && !firstLabelled(columns, ['schedule'])) return 'schedule';
    if (label && label !== 'type') return label;
    if (titled === 'members' && isTicked(column)) return 'member';
    if (titled === 'schedule' && (!holds || isTicked(column))) return 'often';
    if (holds === 'schedule') return 'schedule';
    return holds === 'day' ? 'day' : undefined;
  };
}

export function forPeople(columns: Column[]): Guess {
  const name =
    firstLabelled(columns, ['name', 'person', 'who', 'people']) ??
    columns.find(({ holds }) => holds === 'members') ??
    firstLabelled(columns, ['email']) ??
    columns.find(isWords);
  const others = columns.filter((column) => column !== name && column.holds);
  return (column) => {
    const { label, holds, title, sample } = column;
    if (column === name) return 'name';
    if (column.titled === 'date') return undefined;
    if (label === 'weekday' || label === 'day' || startsWithWeekday(title)) return 'available';
    // A cap is so many turns a week, and no other unit can be turned into that.
    if (label === 'cap' && /\b(day|daily|fortnight|month|year|hour|hr|min)/i.test(title)) return undefined;
    if (label === 'can' && !isTicked(column)) return undefined;
    if (label) return label === 'name' ? undefined : label;
    if (title !== '')
      return holds === 'tick' || (isTicked(column) && others.length > 1) || isMostlyYesOrNo(column) ? 'can' : undefined;
    if (holds === 'number' && others.length === 1) return 'weight';
    return sample.some(startsWithWeekday) ? 'available' : undefined;
  };
}

function startsWithWeekday(text: string): boolean {
  return /^(mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(days?)?(?![a-z])/i.test(text);
}

export function forGrid(columns: Column[]): Guess {
  const isPeriod = ({ titled }: Column): boolean => titled === 'date' || titled === 'day';
  const when = columns.filter(isPeriod).length > 1 ? undefined : whenColumn(columns);
  const holdsMembers = columns.some((column) => column.holds === 'members' && (when || isPeriod(column)));
  const sides = columns.filter((column) => isWords(column) && !isPeriod(column));
  return (column) => {
    const { label, holds, titled, title } = column;
    if (!when) {
      if (isPeriod(column)) return 'date';
      if (column !== (firstLabelled(sides, ['chore', 'name', 'person', 'who']) ?? sides[0])) return undefined;
      return holds === 'members' || (!holdsMembers && label && label !== 'chore' && label !== 'group') ? 'who' : 'name';
    }
    if (column === when) return 'when';
    if (holds === 'date' && /\b(end|to|until)\b/i.test(title.replaceAll('_', ' '))) return 'until';
    if (titled === 'members') return 'member';
    // People may go by numbers, such as their rooms'.
    if (holds === 'number' && sides.length === 0 && !label) return title === '' ? 'who' : 'role';
    if (holds !== 'members' && holds !== 'text') return undefined;
    if (label === 'chore' && holds === 'text') return 'name';
    if (label === 'name' || label === 'person' || label === 'who' || label === 'people') return 'who';
    if (holds === 'members') return label === 'notes' ? undefined : title === '' ? 'who' : 'role';
    // With no name that we know, every column of words may be a chore.
    return holdsMembers || label || columns.some((other) => other.titled === 'members') ? undefined : 'role';
  };
}
