import { formatWeekdays } from '../calendar/format.js';
import type { Chore } from '../chore.js';
import { groupBy, sum } from '../lists.js';
import type { Member } from '../member.js';
import { counted, listed } from '../text/words.js';
import type { Need, Outlook } from './outlook.js';

/** Rules that leave a place open however the week is planned, with the chores that they are about. */
export interface Conflict {
  text: string;
  chores: Chore[];
}

/** Each is certain. The sentences tell of people's preferences, so they are for managers alone. */
export function conflictsIn(outlook: Outlook): Conflict[] {
  if (outlook.people.length === 0) return [];
  const all = [...tooFewPeople(outlook), ...tooFewToKeepApart(outlook), ...maximumsTooLow(outlook)];
  return [...new Map(all.map((conflict) => [conflict.text, conflict])).values()];
}

function tooFewPeople(outlook: Outlook): Conflict[] {
  const needsOf = groupBy(outlook.weeks.flat(), ({ chore }) => chore);
  return outlook.chores.flatMap((chore) => {
    const able = outlook.ableTo({ chore, day: null });
    const needs = `${chore.name} needs ${counted(chore.people, 'person', 'people')}`;
    const chores = [chore];
    if (able.length < chore.people) {
      return { chores, text: `${needs}, and ${only(able)} can do it, so a place will stay open each time.` };
    }
    const short = (needsOf.get(chore) ?? []).filter((need) => outlook.ableTo(need).length < chore.people);
    const days = formatWeekdays(short.flatMap(({ day }) => day ?? []));
    return days ? { chores, text: `${needs}, and too few can do it on ${days}, so a place will stay open then.` } : [];
  });
}

function tooFewToKeepApart(outlook: Outlook): Conflict[] {
  return outlook.weeks.flatMap((week) => {
    const labelled = week.filter(({ chore }) => chore.apart !== null);
    return [...groupBy(labelled, ({ chore, day }) => `${day} ${chore.apart}`).values()].flatMap((needs) => {
      const crowded = shortfalls(outlook, needs, () => 1).find(({ chores }) => chores.length > 1);
      if (!crowded) return [];
      const { chores, people } = crowded;
      const isAlways = chores.every((chore) =>
        outlook.ableTo({ chore, day: null }).every((one) => people.includes(one)),
      );
      const outcome = isAlways
        ? ', so a place will stay open whenever they fall on one day'
        : ' on some days, so a place will stay open then';
      return { chores, text: `${names(chores)} are kept apart, and ${only(people)} can do them${outcome}.` };
    });
  });
}

function maximumsTooLow(outlook: Outlook): Conflict[] {
  if (outlook.people.every(({ maxLoad }) => !maxLoad)) return [];
  const worstOfEachWeek = outlook.weeks.map(
    (week) => shortfalls(outlook, week, ({ maxLoad }) => maxLoad ?? Infinity)[0],
  );
  if (!worstOfEachWeek.every((worst) => worst !== undefined)) return [];
  const { chores, people, open } = worstOfEachWeek.reduce((least, worst) => (worst.open < least.open ? worst : least));
  const limit = `${people.length === 1 ? 'maximum' : 'maximums'} of ${names(people)}`;
  const text = `With the weekly ${limit}, at least ${counted(open, 'place')} of ${names(chores)} will stay open every week.`;
  return [{ text, chores }];
}

/**
 * Sets of people who are the only ones for more places than they can take (Hall's condition), worst first.
 * It tries each place's own candidates, and all of those together, so it can miss a set but never invents one.
 */
function shortfalls(
  outlook: Outlook,
  needs: Need[],
  mostFor: (member: Member) => number,
): { chores: Chore[]; people: Member[]; open: number }[] {
  const limited = [...groupBy(needs, (need) => outlook.ableTo(need))].filter(
    ([able]) => able.length > 0 && sum(able, mostFor) < needs.length,
  );
  const kinds = [...groupBy(limited, ([able]) => able.map(({ id }) => id).join()).values()].map((alike) => ({
    able: alike[0][0],
    needs: alike.flatMap(([, ofKind]) => ofKind),
  }));
  return [...kinds.map(({ able }) => able), kinds.flatMap(({ able }) => able)]
    .map((candidates) => {
      const people = new Set(candidates);
      const theirs = kinds.filter(({ able }) => able.every((one) => people.has(one))).flatMap((kind) => kind.needs);
      const chores = [...new Set(theirs.map(({ chore }) => chore))];
      return { chores, people: [...people], open: theirs.length - sum([...people], mostFor) };
    })
    .filter(({ open }) => open > 0)
    .sort((one, other) => other.open - one.open);
}

function names(named: { name: string }[]): string {
  return listed(named.map(({ name }) => name));
}

function only(people: Member[]): string {
  return people.length === 0 ? 'nobody' : `only ${names(people)}`;
}
