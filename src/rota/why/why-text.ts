import type { MemberTerms, PlanRecord } from '../fairness/plan-record.js';
import { sum } from '../lists.js';
import { capitalised, counted, listed, roughly } from '../text/words.js';
import { fromThousandths } from '../thousandths.js';
import { capSection, latelySection, publicShareSection, shareSection, weightSection } from './arithmetic.js';
import { type Explanation, explain } from './explain.js';
import { handOverFigures, handOverLine } from './hand-over-lines.js';
import { type CurrentSeat, isSameSeat, ownSeatLines, publicSeatLines } from './seat-lines.js';
import { shortageLines } from './shortage-lines.js';
import type { Names, Section } from './words.js';

export type { CurrentSeat } from './seat-lines.js';
export type { Section } from './words.js';

export interface WhyQuestion extends Names {
  record: PlanRecord;
  memberId: string;
  seats: readonly CurrentSeat[];
  /** About anyone else, the answer holds only their seats, share and balance. */
  aboutSelf: boolean;
  when: 'this week' | 'next week' | 'that week';
}

/** Plain text, which holds the names that it was given just as they are. */
export interface WhyText {
  opening: string;
  summary: Section[];
  details: Section[];
}

interface Person {
  you: 'you' | 'they';
  your: 'your' | 'their';
}

const YOU: Person = { you: 'you', your: 'your' };
const THEY: Person = { you: 'they', your: 'their' };

export function whyText(question: WhyQuestion): WhyText {
  const facts = explain(question.record, question.memberId);
  const { summary, details } = question.aboutSelf ? ownSections(question, facts) : publicSections(question, facts);
  const hasLines = ({ lines }: Section): boolean => lines.length > 0;
  return { opening: opening(question, facts), summary: summary.filter(hasLines), details: details.filter(hasLines) };
}

function opening({ seats, when, aboutSelf }: WhyQuestion, facts: Explanation | undefined): string {
  const { you, your } = aboutSelf ? YOU : THEY;
  const past = when === 'that week';
  const first = `${capitalised(you)} ${past ? 'had' : 'have'} ${seats.length || 'no chores'} ${when}.`;
  if (!facts) return `${first} ${capitalised(you)} were not taking part when it was planned.`;
  if (!facts.terms) return `${first} It was planned with ${aboutSelf ? 'you' : 'them'} away.`;
  const lately = facts.member.lately ?? [];
  const [done, fair] = [sum(lately, (week) => week[1]), roughly(sum(lately, (week) => week[2]))];
  if (done === 0 && fair === 0) {
    const share = roughly(fromThousandths(facts.terms.share.fair));
    return `${first} ${capitalised(your)} fair share of the week ${past ? 'was' : 'is'} ${share}.`;
  }
  return past
    ? `${first} In the weeks before, ${you} did ${done}; ${your} share was ${fair}.`
    : `${first} Lately ${you} have done ${done}; ${your} share is ${fair}.`;
}

function balanceLine({ member }: Explanation, { you, your }: Person): string {
  // Others get whole points: a tenth of one could show whether a chore was volunteered.
  const round = you === 'you' ? roughly : Math.round;
  const points = round(Math.abs(fromThousandths(member.balance)));
  const standing =
    points === 0 ? 'level with' : `${counted(points, 'point')} ${member.balance > 0 ? 'ahead of' : 'behind'}`;
  return `When the plan was made, ${you} were ${standing} ${your} fair share.`;
}

function historyEffect({ member }: Explanation, { share }: MemberTerms): string[] {
  const balance = roughly(fromThousandths(member.balance));
  if (balance < 0 && share.ahead < 0) return ['That counts towards giving you more.'];
  return balance > 0 && share.ahead > 0 ? ['That counts towards giving you less.'] : [];
}

function publicSections(question: WhyQuestion, facts: Explanation | undefined): Omit<WhyText, 'opening'> {
  const chores = { heading: 'Their chores', lines: publicSeatLines(question.seats) };
  if (!facts) return { summary: [chores], details: [] };
  return {
    summary: [chores, { heading: 'Their balance', lines: [balanceLine(facts, THEY)] }],
    details: [
      ...(facts.terms ? [publicShareSection(facts.member, facts.terms)] : []),
      latelySection(facts.member, question),
    ],
  };
}

function ownSections(question: WhyQuestion, facts: Explanation | undefined): Omit<WhyText, 'opening'> {
  const { record, seats } = question;
  const chores = {
    heading: 'Your chores',
    lines: [...ownSeatLines(seats, facts, question), ...goneLines(seats, facts)],
  };
  if (!facts) return { summary: [chores], details: [] };
  const { member, terms, handOvers } = facts;
  const lately = latelySection(member, question);
  if (!terms)
    return { summary: [chores, { heading: 'Your balance', lines: [balanceLine(facts, YOU)] }], details: [lately] };

  const whyYou = [
    [balanceLine(facts, YOU), ...historyEffect(facts, terms)].join(' '),
    ...ownerLines(question, facts),
    ...(record.guard ? ['Over half the team was away, so nobody was given more than twice their usual share.'] : []),
    // One claim is enough here, and the first is about the chores that were assigned.
    ...handOvers.slice(0, 1).map((handOver) => handOverLine(handOver, question)),
  ];
  return {
    summary: [
      chores,
      {
        heading: facts.cost > 0 ? 'Why anything was assigned' : 'Short of people',
        lines: shortageLines(record, facts, question),
      },
      { heading: facts.load > 0 ? 'Why you' : 'Your balance', lines: whyYou },
    ],
    details: [
      shareSection(member, terms),
      ...(terms.weight ? [weightSection(terms.weight)] : []),
      capSection(member, terms),
      {
        heading: 'Passing one on',
        lines: handOvers.map((handOver) => handOverFigures(record, facts, terms, handOver, question)),
      },
      lately,
    ],
  };
}

/** The reasons that follow are about the plan as it was made, so say when the member no longer has all of it. */
function goneLines(seats: readonly CurrentSeat[], facts: Explanation | undefined): string[] {
  if (!facts) return [];
  const gone = facts.seats.filter((planned) => !seats.some((seat) => isSameSeat(seat, planned))).length;
  if (gone === 0) return [];
  return [`The plan gave you ${counted(gone, 'other chore')}, since passed on or dropped. What follows is as planned.`];
}

function ownerLines({ record, memberId, choreName }: WhyQuestion, { seats }: Explanation): string[] {
  const own = new Set(seats.map(({ chore }) => chore));
  const owned = record.inputs.chores.filter(
    ({ id, only }) => own.has(id) && only?.length === 1 && only[0] === memberId,
  );
  return owned.length > 0 ? [`Only you were named for ${listed(owned.map(({ id }) => choreName(id)))}.`] : [];
}
