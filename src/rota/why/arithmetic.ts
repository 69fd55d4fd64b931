import type { MemberTerms, PlanningMember, Sum } from '../fairness/plan-record.js';
import { STARTING_WEIGHT } from '../fairness/terms.js';
import { capitalised, exactly, type Names, roughly, type Section } from './words.js';

export interface Person {
  you: 'you' | 'they';
  your: 'your' | 'their';
}

/** One line a term, each with its sign, and then the total. Terms that are 0 are left out. */
function sumLines(sum: Sum, work: string, total: string, { you, your }: Person): string[] {
  const terms: [amount: number, text: string][] = [
    [sum.fair, `${your} fair share of ${work}`],
    [-sum.ahead, `how many chores ${you} were ${sum.ahead > 0 ? 'ahead of' : 'behind'} the others who were in`],
    [-sum.deferred, 'catching up is gradual, so this much waits for later weeks'],
    [-sum.offered, `credit for what ${you} could cover as a volunteer`],
    [sum.raised, 'to reach the least allowed, so that nobody swings between all and nothing'],
  ];
  return [
    `${exactly(STARTING_WEIGHT)}: everyone starts here`,
    ...terms
      .filter(([amount]) => amount !== 0)
      .map(([amount, text]) => `${amount > 0 ? '+' : '−'} ${exactly(Math.abs(amount))}: ${text}`),
    `= ${exactly(sum.total)}: ${total}`,
  ];
}

/** What anyone may see: it depends on nobody's preferences this week. */
export function shareSection(member: PlanningMember, { share }: MemberTerms, person: Person): Section {
  const { you, your } = person;
  const presence =
    member.presence < 1 ? `, and ${you} were in for ${Math.round(member.presence * 100)}% of the week` : '';
  return {
    heading: `${capitalised(your)} planning share`,
    lines: [
      `${capitalised(your)} base weight was ${member.weight}${presence}.`,
      ...sumLines(share, 'the week’s chores', `${your} planning share. A larger one gets more chores`, person),
    ],
  };
}

export function weightSection(weight: Sum, person: Person): Section {
  const total = 'your adjusted weight. A larger one gets more of the chores that lack volunteers';
  return {
    heading: 'Your adjusted weight',
    lines: sumLines(weight, 'the week’s work, in which volunteered chores count by their credit', total, person),
  };
}

export function capSection(member: PlanningMember, { cap, maxLoad }: MemberTerms): Section {
  const source = member.cap === undefined ? 'your fair share after earlier weeks, rounded up' : 'the cap that you set';
  return {
    heading: 'Your limits',
    lines: [
      `Up to ${cap} could count as volunteered: ${source}.`,
      ...(maxLoad === undefined ? [] : [`No new chore could take you past ${maxLoad}: twice your usual share.`]),
    ],
  };
}

export function latelySection({ lately = [] }: PlanningMember, { dayName }: Names): Section {
  return {
    heading: 'Lately',
    lines: lately.map(([start, done, fair]) => `Week of ${dayName(start)}: did ${done}; fair share ${roughly(fair)}`),
  };
}
