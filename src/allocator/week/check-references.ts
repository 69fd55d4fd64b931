import { weekdayOf } from './days.js';
import { type Path, problemError, quote, suggestion } from './problem-error.js';
import type { WeekProblem } from './types.js';
import { turnsOf } from './week.js';

/** Checks what one part of a problem says about another. The solver would ignore a misspelt name without a word. */
export function checkReferences(problem: WeekProblem): void {
  const refuse = (path: Path, cause: string): never => {
    throw problemError(problem, path, cause);
  };
  const distinct = (names: string[], path: Path): Set<string> => {
    const seen = new Set<string>();
    for (const name of names) {
      if (seen.has(name)) refuse(path, `${quote(name)} is there twice`);
      seen.add(name);
    }
    return seen;
  };
  const known = (names: string[] | undefined, choices: Set<string>, what: string, path: Path): void => {
    const stranger = names?.find((name) => !choices.has(name));
    if (stranger !== undefined) refuse(path, `${quote(stranger)} is not ${what}${suggestion(stranger, choices)}`);
  };

  if (problem.mode === 'even' && problem.malfare !== undefined) {
    refuse(['malfare'], 'works only in "willing" mode, and this is "even"');
  }
  const chores = distinct(
    problem.chores.map((chore) => chore.id),
    ['chores'],
  );
  const members = distinct(
    problem.members.map((member) => member.id),
    ['members'],
  );
  const groups = new Set(problem.chores.flatMap((chore) => chore.group ?? []));

  for (const [at, chore] of problem.chores.entries()) {
    const days = distinct(chore.days ?? [], ['chores', at, 'days']);
    known(Object.keys(chore.peopleOn ?? {}), days, 'one of its days', ['chores', at, 'peopleOn']);
    known(chore.only, members, 'a member', ['chores', at, 'only']);
  }
  for (const [at, member] of problem.members.entries()) {
    known(member.accepts, chores, 'a chore', ['members', at, 'accepts']);
    known(member.cannot, chores, 'a chore', ['members', at, 'cannot']);
    known(Object.keys(member.cannotOn ?? {}), chores, 'a chore', ['members', at, 'cannotOn']);
    const [least, most] = member.range ?? [0, 0];
    if (least > most) refuse(['members', at, 'range'], `its least, ${least}, is more than its most, ${most}`);
    known(Object.keys(member.recent ?? {}), chores, 'a chore', ['members', at, 'recent']);
    known(Object.keys(member.groupCaps ?? {}), groups, "any chore's group", ['members', at, 'groupCaps']);
  }
  checkApart(problem);
  checkDays(problem);
  checkHeld(problem);
}

/** "Desk" beside "desk" would keep nothing apart. */
function checkApart(problem: WeekProblem): void {
  const spellings = new Map<string, string>();
  for (const [at, { apart }] of problem.chores.entries()) {
    if (apart === undefined) continue;
    const key = apart.normalize('NFKC').trim().toLowerCase();
    const first = spellings.get(key) ?? apart;
    if (first !== apart) throw problemError(problem, ['chores', at, 'apart'], speltOtherwise(apart, first));
    spellings.set(key, apart);
  }
}

function speltOtherwise(name: string, first: string): string {
  return `${quote(name)} is spelt ${quote(first)} elsewhere. Use one spelling`;
}

/** Days are matched as text, so "Monday" in `away` beside "mon" in `days` would block nothing. */
function checkDays(problem: WeekProblem): void {
  const spellings = new Map<number, string>();
  const checkSpelling = (day: string, path: Path): void => {
    const weekday = weekdayOf(day);
    const first = spellings.get(weekday) ?? day;
    if (first !== day) throw problemError(problem, path, speltOtherwise(day, first));
    if (weekday >= 0) spellings.set(weekday, day);
  };
  const kindOf = (day: string): string | undefined =>
    weekdayOf(day) >= 0 ? 'weekday' : /^\d{4}-\d\d-\d\d$/.test(day) ? 'date' : undefined;

  const days = new Set<string>();
  for (const [at, chore] of problem.chores.entries()) {
    for (const day of chore.days ?? []) {
      checkSpelling(day, ['chores', at, 'days']);
      days.add(day);
    }
  }
  const kinds = new Set([...days].map(kindOf));
  const checkDaysOff = (daysOff: string[], path: Path): void => {
    for (const day of daysOff) {
      checkSpelling(day, path);
      if (days.has(day) || (kindOf(day) && (days.size === 0 || kinds.has(kindOf(day))))) continue;
      const [example = 'mon'] = days;
      throw problemError(problem, path, `${quote(day)} is not a day like ${quote(example)}${suggestion(day, days)}`);
    }
  };
  for (const [at, { away = [], cannotOn = {} }] of problem.members.entries()) {
    checkDaysOff(away, ['members', at, 'away']);
    for (const [chore, daysOff] of Object.entries(cannotOn)) checkDaysOff(daysOff, ['members', at, 'cannotOn', chore]);
  }
}

function checkHeld(problem: WeekProblem): void {
  const turns = new Map(
    problem.chores.map((chore) => [
      chore.id,
      new Map(turnsOf(chore).map(({ day, people }) => [day, { people, holders: new Set<string>() }])),
    ]),
  );
  for (const [at, member] of problem.members.entries()) {
    for (const [place, { chore, day = null }] of (member.held ?? []).entries()) {
      const refuse = (cause: string): RangeError =>
        problemError(problem, ['members', at, 'held', place], `${quote(chore)} ${cause}`);
      if (!turns.has(chore)) throw refuse(`is not a chore${suggestion(chore, turns.keys())}`);
      const turn = turns.get(chore)!.get(day);
      if (!turn) throw refuse(day === null ? 'needs one of its days' : `has no turn on ${quote(day)}`);
      if (turn.holders.has(member.id)) throw refuse('is held twice in one turn');
      if (turn.holders.add(member.id).size > turn.people) throw refuse(`has no seat left: it needs ${turn.people}`);
    }
  }
}
