import type { MemberTerms, PlanRecord } from '../fairness/plan-record.js';
import { counted, listed } from '../text/words.js';
import { fromThousandths } from '../thousandths.js';
import type { Explanation, HandOver } from './explain.js';
import { exactly, type Names } from './words.js';

const MOST_NAMED = 3;

const OUTCOMES: Record<HandOver['claim'], string> = {
  cost: 'anyone able to take it would have had at least as many assigned chores as you, for their weight',
  load: 'anyone able to take it would have had at least as many chores as you, for their share',
  'load-or-unwanted':
    'anyone able to take it would have had at least as many chores as you for their share, or an extra assigned one',
  malfare: 'the burden on the team as a whole would not have fallen',
};

function chosen({ seats }: HandOver, { choreName }: Names): string {
  const chores = [...new Set(seats.map(({ chore }) => chore))].map(choreName);
  return chores.length > 1 ? listed(chores, MOST_NAMED, 'or') : chores.join('');
}

export function handOverLine(handOver: HandOver, names: Names): string {
  return `Giving ${chosen(handOver, names)} to someone else would not have been fairer: ${OUTCOMES[handOver.claim]}.`;
}

/** The same claim with its figures. */
export function handOverFigures(
  { inputs }: PlanRecord,
  { load, cost }: Explanation,
  { share, weight = share }: MemberTerms,
  handOver: HandOver,
  names: Names,
): string {
  const level = (count: number, total: number): string =>
    `${count} ÷ ${exactly(total)} is about ${(count / fromThousandths(total)).toFixed(2)}`;
  const taker = `Anyone able to take ${chosen(handOver, names)} would have reached at least that`;
  const loadLevel = `You were planned ${counted(load, 'chore')}, and ${level(load, share.total)}. ${taker}`;
  switch (handOver.claim) {
    case 'cost':
      return `You were assigned ${cost}, and ${level(cost, weight.total)}. ${taker}, by their own adjusted weight.`;
    case 'load':
      return `${loadLevel}, by their own planning share.`;
    case 'load-or-unwanted':
      return `${loadLevel}, by their own planning share, or had one more assigned chore.`;
    case 'malfare':
      return (
        `This rota scores each person as weight × (assigned ÷ weight) to the power ${inputs.malfare}, and takes the ` +
        `plan with the lowest total. You were assigned ${cost} at weight ${exactly(weight.total)}.`
      );
  }
}
