// The first of the two questions: why that much?
import { groupBy, sum } from '../lists.js';
import { amountIn, amountText, balanceText } from '../measure.js';
import type { Obstacle } from '../planning/hard-rules.js';
import { BALANCE_LIMIT } from '../planning/ledger.js';
import type { Target } from '../planning/plan.js';
import { isPresent, type PlanningMember, turnKey } from '../planning/snapshot.js';
import { mostCatchUp, workOf } from '../planning/targets.js';
import { capitalised, counted, listed, listWords } from '../text/words.js';
import type { PlanFacts } from './facts.js';
import type { Question } from './question.js';

const MOST_CHANGES = 5;

function pronouns({ isSelf }: Question): { you: string; your: string; yourself: string } {
  return isSelf ? { you: 'you', your: 'your', yourself: 'you' } : { you: 'they', your: 'their', yourself: 'them' };
}

/** "You have 3 chores this week, worth 5 points." */
export function opening(question: Question): string {
  const { seats, isSelf, isOver, when, measure, memberId } = question;
  const subject = isSelf
    ? `You ${isOver ? 'had' : 'have'}`
    : `${question.memberName(memberId)} ${isOver ? 'had' : 'has'}`;
  if (seats.length === 0) return `${subject} no chores ${when}.`;
  const worth =
    measure.unit === 'point'
      ? `, worth ${amountText(
          measure,
          sum(seats, ({ points }) => points),
        )}`
      : '';
  return `${subject} ${counted(seats.length, 'chore')} ${when}${worth}.`;
}

/** With two decimals, where the share and the balance would not add up to the aim with one. */
function withEnoughDecimals(question: Question, facts: PlanFacts): Question {
  const { measure, memberId, isExact } = question;
  const [fair = 0, balance = 0] = [facts.target(memberId)?.fair, facts.member(memberId)?.history.balance];
  const shown = amountIn(measure, fair) - Math.sign(balance) * amountIn(measure, Math.abs(balance));
  const addsUp = Math.abs(shown - amountIn(measure, fair - balance)) < 0.01;
  return addsUp || !isExact ? question : { ...question, measure: { ...measure, decimals: 2 } };
}

export function howMuchLines(asked: Question, facts: PlanFacts): string[] {
  const question = withEnoughDecimals(asked, facts);
  const { you, your, yourself } = pronouns(question);
  const member = facts.member(question.memberId);
  if (!member) {
    const next = question.takesPart && !question.isOver ? ` ${capitalised(you)} get chores from the next plan on.` : '';
    return [`${capitalised(you)} were not taking part when the week was planned.${next}`];
  }
  if (!question.takesPart && !question.isOver) {
    return [`${capitalised(you)} are no longer taking part.`, ...sinceLines(question, facts)];
  }
  if (!isPresent(member)) {
    return [
      `The week was planned with ${yourself} away, so ${you} had no share of it to do.`,
      ...sinceLines(question, facts),
    ];
  }
  const target = facts.target(member.id);
  const allowances = [
    member.weight !== 1 && `${your} weight of ${member.weight} (a full share is 1)`,
    member.presence < 1 && `the days when ${you} are away or not taking part`,
  ].filter((part) => part !== false);
  const allowing = allowances.length > 0 ? `, allowing for ${listWords(allowances)}` : '';
  return [
    `The plan started from ${your} fair share of the week: ${amountText(question.measure, facts.fairPoints(member))}${allowing}.`,
    ...balanceLines(question, member, target),
    ...(target ? gapLines(question, facts, member, target) : []),
    ...sinceLines(question, facts),
  ];
}

function balanceLines(question: Question, { history: { balance } }: PlanningMember, target?: Target): string[] {
  const { measure, isSelf, isExact } = question;
  const { you, your } = pronouns(question);
  const standing = balanceText(measure, balance, isExact);
  const isLevel = standing.endsWith('level');
  const level = isExact
    ? `level with ${your} share`
    : `within half a ${measure.unit} of ${your} share, one way or the other`;
  const before = `From earlier weeks ${you} were ${isLevel ? level : standing}`;
  const [fair, due] = [amountIn(measure, target?.fair ?? 0), amountIn(measure, target?.due ?? 0)];
  // What someone is due follows from their exact balance.
  if (!isExact && target && !isLevel && (due - fair) * balance < 0) {
    return [
      `${before}, so it aimed to give ${isSelf ? 'you' : 'them'} ${balance > 0 ? 'less' : 'more'} than ${your} share of the week.`,
    ];
  }
  if (!isExact || !target || fair === due) return [`${before}.`];

  const aim = `so it aimed to give ${isSelf ? 'you' : 'them'} ${due > 0 ? `about ${amountText(measure, target.due)}` : 'nothing'}`;
  const levelled = target.fair - balance;
  if (Math.abs(levelled - target.due) < measure.pointsEach / 20 || (due <= 0 && levelled <= 0)) {
    return [`${before}, ${aim}.`];
  }
  const most = mostCatchUp(target.fair, workOf(question.record.snapshot));
  if (balance < 0 && target.due - target.fair > most - 0.002) {
    return [`${before}. A plan tries to catch up by at most ${amountText(measure, most)} in one week, ${aim}.`];
  }
  return [`${before}. What counts is how that compares with the others who are in, ${aim}.`];
}

/** Why the plan gave more or less than it aimed to. */
function gapLines(question: Question, facts: PlanFacts, member: PlanningMember, target: Target): string[] {
  const { measure, isSelf, record } = question;
  const { yourself } = pronouns(question);
  const own = facts.heldBy(member.id);
  const planned = facts.pointsOf(own);
  // Where balances are not shown exactly, nothing may hang on which side of the due the plan fell.
  const aim =
    question.isExact || Math.abs(planned - target.due) >= measure.pointsEach ? Math.max(0, target.due) : target.fair;
  const gap = planned - aim;
  if (amountIn(measure, planned) === amountIn(measure, aim)) return [];
  const gave = `gave ${yourself} ${own.length > 0 ? amountText(measure, planned) : 'none'}`;
  const later = outcomeText(question, facts, member);
  const sentences = (...parts: (string | undefined)[]): string[] => parts.filter((part) => part !== undefined);

  const barriers = gap < 0 && isSelf ? facts.barriers(member) : undefined;
  const barred = [...(barriers ?? [])].flatMap(
    ([rule, chores]) => barrierText(rule, chores.map(question.choreName)) ?? [],
  );
  if (barred.length > 0) {
    return [`It ${gave}, since nothing else could go to you: ${listWords(barred)}. You fall behind while that lasts.`];
  }
  const unshared = own.filter((seat) => facts.choreOf(seat).stayWeeks || facts.choreOf(seat).owner === member.id);
  if (gap > 0 && unshared.length > 0 && unshared.length === own.length) {
    const names = [...new Set(unshared.map(({ chore }) => chore))].map(question.choreName);
    return sentences(
      `It ${gave}, since ${listed(names)} ${names.length > 1 ? 'each stay' : 'stays'} with one person.`,
      later,
    );
  }
  const isAllAskedFor =
    own.every((seat) => member.accepts?.includes(seat.chore)) && sinceLines(question, facts).length === 0;
  if (
    isSelf &&
    gap > 0 &&
    isAllAskedFor &&
    record.snapshot.mode === 'willing' &&
    gap < workOf(record.snapshot).meanEffort
  ) {
    const leeway =
      "a plan may go up to a chore over its aim, since chores can't be split and it favours people who ask for them";
    return sentences(`It ${gave}, from your list: ${leeway}.`, later ?? 'The extra counts in your favour later.');
  }
  return sentences(gapCause(question, facts, gap), `It ${gave}.`, later);
}

function gapCause({ record, choreName }: Question, facts: PlanFacts, gap: number): string {
  const { leeway, mode, chores, members } = record.snapshot;
  const { meanEffort, largestEffort } = workOf(record.snapshot);
  if (mode === 'willing' && leeway !== 1 && Math.abs(gap) >= meanEffort) {
    const allowed = leeway === 'none' ? 'any distance' : `about ${leeway} chores`;
    return `But this rota lets people get ${allowed} from their share, so that more of them get what they prefer.`;
  }
  if (Math.abs(gap) < largestEffort) {
    const split = `${counted(facts.seats.length, 'chore')} can't be split exactly among ${counted(members.filter(isPresent).length, 'person', 'people')}`;
    return `${split}, so some get more and some less, by their balances and preferences, or else by a draw.`;
  }
  const stays = chores.filter(({ stayWeeks }) => stayWeeks).map(({ id }) => choreName(id));
  if (stays.length > 0 && Math.abs(gap) < largestEffort * largestRun(facts)) {
    return `But ${listed(stays)} ${stays.length > 1 ? 'each go' : 'goes'} to one person at a time, so loads vary from week to week.`;
  }
  return 'But I found no way to split the week more evenly among those who can do its chores.';
}

/** Where the plan leaves their balance, if that may be said exactly and nothing else bears on it. */
function outcomeText(question: Question, facts: PlanFacts, member: PlanningMember): string | undefined {
  if (sinceLines(question, facts).length > 0) return undefined;
  const { isExact, measure, record } = question;
  const { yourself } = pronouns(question);
  const fair = facts.fairPoints(member);
  const after = member.history.balance + facts.pointsOf(facts.heldBy(member.id)) - fair;
  // An open seat earns nobody anything, and a balance that is far out stops growing.
  const isPlain = record.plan.seats.every(({ holder }) => holder !== null) && Math.abs(after) <= BALANCE_LIMIT * fair;
  if (!isPlain || !isExact) return undefined;
  const standing = balanceText(measure, after, isExact);
  if (standing.endsWith('level')) return `That leaves ${yourself} ${standing}.`;
  return `That leaves ${yourself} about ${standing}, which later plans try to even out.`;
}

/** The most seats that go to one person together. */
function largestRun({ record: { plan } }: PlanFacts): number {
  const days = new Map<string, number>();
  for (const { chore, slot, stay } of plan.seats)
    if (stay) days.set(`${slot} ${chore}`, (days.get(`${slot} ${chore}`) ?? 0) + 1);
  return Math.max(1, ...days.values());
}

/** For the member's own eyes. A seat of a turn that they already have is no barrier worth naming. */
export function barrierText(rule: Obstacle, names: string[]): string | undefined {
  const chores = listed(names);
  const isPlural = names.length > 1;
  return {
    cannot: `you have said that you can't do ${chores}`,
    'not-allowed': `${chores} ${isPlural ? 'are' : 'is'} kept for other people`,
    away: `you are away when ${chores} ${isPlural ? 'fall' : 'falls'} due`,
    'not-in': `you have said that you are not in when ${chores} ${isPlural ? 'fall' : 'falls'} due`,
    'not-that-day': `you have said that you can't do ${chores} on those days`,
    apart: `${chores} may not be held together with what you have`,
    'max-load': 'you are at the weekly maximum that a manager set for you',
    'same-turn': undefined,
  }[rule];
}

/** The lines above are about the plan as it was made, so say how the week has moved on. */
function sinceLines(question: Question, facts: PlanFacts): string[] {
  const { seats, memberId, record, choreName, memberName, daysText } = question;
  const { you, your, yourself } = pronouns(question);
  const planned = facts.heldBy(memberId);
  // In a plan of format 1, all the days of a stay are one seat with no day.
  const isSame = (a: { chore: string; day: string | null }, b: typeof a): boolean =>
    turnKey(a) === turnKey(b) || (record.plan.targets.length === 0 && a.chore === b.chore && a.day === null);
  const label = (some: { chore: string; day: string | null }[]): string =>
    listed(
      [...groupBy(some, ({ chore }) => chore)].map(
        ([chore, days]) => `${choreName(chore)} (${daysText(days.map(({ day }) => day))})`,
      ),
    );
  const gone = planned.filter((seat) => !seats.some((now) => isSame(seat, now)));
  const come = seats.filter((now) => !planned.some((seat) => isSame(seat, now)));
  const changes = [
    ...[...groupBy(gone, question.holderNow)].slice(0, MOST_CHANGES).map(([holder, some]) => {
      const fate =
        holder === undefined ? 'was dropped' : holder === null ? 'was left open' : `went to ${memberName(holder)}`;
      return `${your} ${label(some)} ${fate}`;
    }),
    ...(come.length > 0 ? [`${label(come)} came to ${yourself}`] : []),
  ];
  if (changes.length === 0) return [];
  const away = gone.length > 0 ? `, and days booked away lower ${your} share` : '';
  return [`After the plan was made, ${listWords(changes)}. Later plans go by what ${you} end up with${away}.`];
}
