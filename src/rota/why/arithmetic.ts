import type { MemberTerms, PlanningMember, Sum } from '../fairness/plan-record.js';
import { STARTING_WEIGHT } from '../fairness/terms.js';
import { roughly } from '../text/words.js';
import { fromThousandths } from '../thousandths.js';
import { exactly, type Names, type Section } from './words.js';

/** One line a term, each with its sign, and then the total. Terms that are 0 are left out. */
function sumLines(sum: Sum, work: string, total: string): string[] {
  const terms: [amount: number, text: string][] = [
    [sum.fair, `your fair share of ${work}`],
    [-sum.ahead, `how many chores you were ${sum.ahead > 0 ? 'ahead of' : 'behind'} the others who were in`],
    [-sum.deferred, 'catching up is gradual, so this much waits for later weeks'],
    [-sum.offered, 'credit for what you could cover as a volunteer'],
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

function presenceClause({ presence }: PlanningMember, who: 'you' | 'they'): string {
  return presence < 1 ? `, and ${who} were in for ${Math.round(presence * 100)}% of the week` : '';
}

export function shareSection(member: PlanningMember, { share }: MemberTerms): Section {
  return {
    heading: 'Your planning share',
    lines: [
      `Your base weight was ${member.weight}${presenceClause(member, 'you')}.`,
      ...sumLines(share, 'the week’s chores', 'your planning share. A larger one gets more chores'),
    ],
  };
}

/** Without the terms that follow from the exact balance, which would show what they volunteered for before. */
export function publicShareSection(member: PlanningMember, { share }: MemberTerms): Section {
  return {
    heading: 'Their share',
    lines: [
      `Their base weight was ${member.weight}${presenceClause(member, 'they')}.`,
      `Their fair share of the week’s chores was ${roughly(fromThousandths(share.fair))}.`,
      'Being ahead counts towards fewer, and being behind towards more. Only they can see the exact sums.',
    ],
  };
}

export function weightSection(weight: Sum): Section {
  const total = 'your adjusted weight. A larger one gets more of the chores that lack volunteers';
  return {
    heading: 'Your adjusted weight',
    lines: sumLines(weight, 'the week’s work, in which volunteered chores count by their credit', total),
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
