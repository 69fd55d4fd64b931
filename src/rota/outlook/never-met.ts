import { formatWeekdays } from '../calendar/format.js';
import type { Chore } from '../chore.js';
import { groupBy } from '../lists.js';
import type { Member } from '../member.js';
import { counted, listed } from '../text/words.js';
import type { Need, Outlook } from './outlook.js';
import { type Shortfall, shortfalls } from './shortfalls.js';

/** Rules that leave a seat without its rightful holder however the week is planned, with the chores that they are about. */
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
    const needs = `${chore.name} needs ${counted(chore.people, 'person', 'people')}`;
    const chores = [chore];
    // A stand-in takes only the owner's own seat.
    const outcome = chore.people > 1 ? 'stay open' : fate(chores);
    if (!outlook.hasEnoughFor({ chore, day: null })) {
      const able = outlook.ableTo({ chore, day: null });
      return { chores, text: `${needs}, and ${only(able)} can do it, so a seat will ${outcome} each time.` };
    }
    const short = (needsOf.get(chore) ?? []).filter((need) => !outlook.hasEnoughFor(need));
    const days = formatWeekdays(short.flatMap(({ day }) => day ?? []));
    return days ? { chores, text: `${needs}, and too few can do it on ${days}, so a seat will ${outcome} then.` } : [];
  });
}

function tooFewToKeepApart(outlook: Outlook): Conflict[] {
  return distinctWeeks(outlook).flatMap((week) => {
    const labelled = week.filter(({ chore }) => chore.apart !== null);
    return [...groupBy(labelled, ({ chore, day }) => `${day} ${chore.apart}`).values()].flatMap((needs) => {
      const crowded = shortfalls(outlook, needs, () => Infinity).find(({ chores }) => chores.length > 1);
      if (!crowded) return [];
      const { chores, people } = crowded;
      const isAlways = chores.every((chore) =>
        outlook.ableTo({ chore, day: null }).every((one) => people.includes(one)),
      );
      const outcome = isAlways
        ? `, so a seat will ${fate(chores)} whenever they fall on one day`
        : ` on some days, so a seat will ${fate(chores)} then`;
      return { chores, text: `${names(chores)} are kept apart, and ${only(people)} can do them${outcome}.` };
    });
  });
}

function maximumsTooLow(outlook: Outlook): Conflict[] {
  if (outlook.people.every(({ maxLoad }) => !maxLoad)) return [];
  let least: Shortfall | undefined;
  for (const week of distinctWeeks(outlook)) {
    const worst = shortfalls(outlook, week, ({ maxLoad }) => maxLoad ?? Infinity).find(
      ({ limited }) => limited.length > 0,
    );
    if (!worst) return [];
    if (!least || worst.open < least.open) least = worst;
  }
  if (!least) return [];
  const { chores, limited, open } = least;
  const limit = `${limited.length === 1 ? 'maximum' : 'maximums'} of ${names(limited)}`;
  const text = `With the weekly ${limit}, at least ${counted(open, 'seat')} of ${names(chores)} will ${fate(chores)} every week.`;
  return [{ text, chores }];
}

/** Most weeks are alike, and each takes a search. */
function distinctWeeks({ weeks }: Outlook): Need[][] {
  return [...new Map(weeks.map((week) => [week.map(({ chore, day }) => `${chore.id} ${day}`).join(), week])).values()];
}

/** What an owner can't do goes to a stand-in, if there is one. */
function fate(chores: Chore[]): string {
  return chores.some(({ who }) => who.length === 1) ? 'need a stand-in' : 'stay open';
}

function names(named: { name: string }[]): string {
  return listed(named.map(({ name }) => name));
}

function only(people: Member[]): string {
  return people.length === 0 ? 'nobody' : `only ${names(people)}`;
}
