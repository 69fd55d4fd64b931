import { isDeepStrictEqual } from 'node:util';
import type { ChoreEdit } from '../../../actions/chores.js';
import type { ImportChanges } from '../../../actions/import.js';
import type { Scope } from '../../../actions/scope.js';
import type { ChoreList, PeopleList } from '../../../import/read-list.js';
import { CHORE_DEFAULTS } from '../../../rota/chore.js';
import { InputError } from '../../../rota/input-error.js';
import { groupBy } from '../../../rota/lists.js';
import type { Member } from '../../../rota/member.js';
import type { Preferences, Stance } from '../../../rota/preferences.js';
import { sameRhythm } from '../../../rota/schedule/parse.js';
import { matchName, nameKey } from '../../../rota/text/names.js';
import { listed } from '../../../rota/text/words.js';
import { choresOf } from '../../../store/chores.js';
import { members, membersInChannel } from '../../../store/members.js';
import { present } from '../../blocks/layout.js';
import { choreSummary, nextDatesIn } from '../chores/describe.js';
import { exportedName } from './export.js';

export type List = ChoreList | PeopleList;

/** What one row of a list would do. */
export interface Outcome {
  line: number;
  name: string;
  effect: 'new' | 'changed' | 'unchanged';
  detail: string;
}

export interface Resolved extends ImportChanges {
  outcomes: Outcome[];
  problems: List['problems'];
}

/** Matches a list's names to the rota's chores and people. Chores that it does not mention are left alone. */
export function resolveList(scope: Scope, list: List): Resolved {
  const resolved: Resolved = { chores: [], people: [], outcomes: [], problems: [...list.problems] };
  const each = <Row extends { line: number }>(rows: Row[], resolve: (row: Row) => Omit<Outcome, 'line'>): void => {
    for (const row of rows) {
      try {
        resolved.outcomes.push({ line: row.line, ...resolve(row) });
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        resolved.problems.push({ line: row.line, message: error.message });
      }
    }
  };
  if (list.kind === 'chores') each(list.rows, choreResolver(scope, resolved.chores));
  else each(list.rows, personResolver(scope, resolved.people));
  resolved.problems.sort((a, b) => a.line - b.line);
  return resolved;
}

/** `matchName`, but quick for whole names: a list can hold many thousands. */
function finder<Item extends { name: string }>(items: Item[], noun: string): (typed: string) => Item {
  const byKey = groupBy(items, ({ name }) => nameKey(name));
  return (typed) => matchName(typed, byKey.get(nameKey(typed)) ?? items, ({ name }) => name, noun);
}

function choreResolver(scope: Scope, changes: ChoreEdit[]): (row: ChoreList['rows'][number]) => Omit<Outcome, 'line'> {
  const { db, rota } = scope;
  const personCalled = finder(membersInChannel(db, rota.id), `person in #${rota.channelName}`);
  const nextDates = nextDatesIn(scope, 'next plan');
  const existing = new Map(
    choresOf(db, rota.id).map(({ rotaId: _, removed: __, ...chore }) => [nameKey(chore.name), chore]),
  );
  return ({ chore, scheduleText, who }) => {
    const before = existing.get(nameKey(chore.name));
    const keepsRhythm = before && scheduleText !== undefined && sameRhythm(before.schedule, scheduleText);
    // Those already named are found even if they have left, or share a name with someone else.
    const named = (before?.who ?? []).map((id) => members.get(db, id));
    const keepsPeople = isDeepStrictEqual(who?.map(nameKey), named.map(exportedName).map(nameKey));
    const edit: ChoreEdit = {
      ...(before ?? { ...CHORE_DEFAULTS, who: [] }),
      ...chore,
      ...(keepsRhythm && { schedule: before.schedule }),
      ...(who && !keepsPeople && { who: [...new Set(who.map((name) => personCalled(name.replace(/^@/, '')).id))] }),
    };
    const effect = !before ? 'new' : isDeepStrictEqual(before, edit) ? 'unchanged' : 'changed';
    if (effect !== 'unchanged') changes.push(edit);
    const assumed = before || chore.schedule ? '' : 'No schedule was given, so: ';
    return { name: edit.name, effect, detail: `${assumed}${choreSummary(scope, edit)}\n${nextDates(edit)}` };
  };
}

function personResolver(
  { db, rota }: Scope,
  changes: Member[],
): (row: PeopleList['rows'][number]) => Omit<Outcome, 'line'> {
  const personCalled = finder(membersInChannel(db, rota.id), `person in #${rota.channelName}`);
  const choreCalled = finder(choresOf(db, rota.id), 'chore');
  const lineOf = new Map<number, number>();
  return ({ line, name, weight, cap, ...names }) => {
    const before = personCalled(name);
    if (lineOf.has(before.id)) throw new InputError(`${before.name} is already on line ${lineOf.get(before.id)}.`);
    lineOf.set(before.id, line);
    const isAnything = names.happy?.length === 1 && /^(all|any|anything|everything)$/i.test(names.happy[0] ?? '');
    const [happy, cannot] = [isAnything ? [] : names.happy, names.cannot].map((list) => list?.map(choreCalled));
    const both = happy?.find((chore) => cannot?.includes(chore));
    if (both) throw new InputError(`${both.name} is both a chore they are happy to do and one they can't.`);
    const ids = (chores: { id: number }[]): number[] => chores.map(({ id }) => id);
    const preferences = {
      ...before.preferences,
      ...(cap !== undefined && { cap }),
      ...(happy && { happy: ids(happy), others: stanceOnOthers(before.preferences, happy) }),
      ...(cannot && { cannot: ids(cannot) }),
    };
    const after = { ...before, weight: weight ?? before.weight, preferences };
    const isSame = isDeepStrictEqual(before, after);
    if (!isSame) changes.push(after);
    const detail = present(
      weight !== undefined && `weight ${weight}`,
      cap !== undefined && `cap ${cap ?? 'their fair share'}`,
      happy && `happy to do ${listed(happy.map((chore) => chore.name)) || 'anything'}`,
      cannot && cannot.length > 0 && `can't do ${listed(cannot.map((chore) => chore.name))}`,
    );
    return { name: before.name, effect: isSame ? 'unchanged' : 'changed', detail: detail.join(' · ') };
  };
}

/** No list is no answer. A list has no column for "I can only do these", so it does not take that back. */
function stanceOnOthers({ others }: Preferences, happy: unknown[]): Stance {
  if (others === 'cannot') return others;
  return happy.length > 0 ? 'unwanted' : 'happy';
}
