import { currentBalances, isBalanceExact, keepBalances, latestWeeks, rotaMeasure } from '../../../actions/history.js';
import { participants } from '../../../actions/people/participants.js';
import type { Actor } from '../../../actions/scope.js';
import { formatDate } from '../../../rota/calendar/format.js';
import { InputError } from '../../../rota/input-error.js';
import { amountIn, amountText, balanceText, type Measure } from '../../../rota/measure.js';
import { type Member, manages } from '../../../rota/member.js';
import { type LedgerWeek, mayBeLimited, NO_TALLY, type Tally, tally } from '../../../rota/planning/ledger.js';
import { capitalised, counted, roughly } from '../../../rota/text/words.js';
import { fromThousandths } from '../../../rota/thousandths.js';
import { firstWeekWith, weeksUnposted } from '../../../store/weeks.js';
import { type Block, buttonRows, footnote, paragraph, present } from '../../blocks/layout.js';
import { intoPages, pageOf } from '../../blocks/paging.js';
import { bold, type Line, say } from '../../blocks/text.js';
import { nextPostSentence } from '../../routing/arguments.js';
import { commandButton } from '../../routing/buttons.js';
import { type Feature, type Invocation, type Screen, screen } from '../../routing/feature.js';
import { barChart, MOST_BARS } from './chart.js';
import { shortChores } from './short-chores.js';

const PERIODS = [4, 12, 52];
const BAR_WIDTH = 10;

interface Row extends Tally {
  member: Member;
  balance: string;
  /** Whether some of the fair share was worked out from another weight. */
  hadOtherWeight: boolean;
  /** For someone who is in none of the weeks shown. */
  starts?: string;
}

async function stats(actor: Actor, { text, page, turnTo }: Invocation): Promise<Screen> {
  const { rota, member } = actor;
  const period = text === '' ? 12 : Number(/^(\d{1,3}) ?(?:w|weeks?)?$/i.exec(text)?.[1]);
  if (!(period >= 1)) throw new InputError('Say how many weeks, such as “/chores stats 4”.');
  await keepBalances(actor);
  const weeks = latestWeeks(actor, period);
  const [first] = weeks;
  if (!first) throw new InputError(`There are no plans to count yet. ${nextPostSentence(actor)}`);
  const [tallies, balances, measure, isExact] = [
    tally(weeks),
    currentBalances(actor),
    rotaMeasure(actor),
    isBalanceExact(actor),
  ];
  const people = participants(actor);
  const reweighted = withOtherWeights(people, weeks);
  const isLimited = people.some(({ id }) => {
    const balance = balances.get(String(id));
    return balance && mayBeLimited(balance, weeks.at(-1) ?? first);
  });
  const startOf = startTexts(actor);
  const rows = people
    .map((person): Row => {
      const points = fromThousandths(balances.get(String(person.id))?.points ?? 0);
      const balance = balanceText(measure, points, isExact);
      const hadOtherWeight = reweighted.has(String(person.id));
      const figures = tallies.get(String(person.id)) ?? { ...NO_TALLY, starts: startOf(person) };
      return { member: person, balance, hadOtherWeight, ...figures };
    })
    .sort((a, b) => b.points - a.points || a.member.name.localeCompare(b.member.name));
  const most = Math.max(0.001, rows[0]?.points ?? 0);

  const draw = (hasChart: boolean): Block[] =>
    present(
      paragraph(
        bold(
          `${capitalised(measure.unit)}s in the ${weeks.length === 1 ? 'week' : `${weeks.length} weeks`} from ${formatDate(first.start)}`,
        ),
      ),
      ...pageOf(
        intoPages(rows, (row) => [rowLine(row, measure, weeks.length, most)], MOST_BARS),
        page,
        turnTo,
        (shown) =>
          present(
            hasChart && shown.length > 0 && chartOf(shown, measure),
            shown.length > 0 &&
              paragraph(...shown.map((row) => rowLine(row, measure, weeks.length, hasChart ? undefined : most))),
          ),
      ),
      footnote(
        [
          `Planned chores count as done${rota.settings.requireDone ? ' until their week ends' : ' unless they are missed'}.`,
          measure.unit === 'point' && 'A bigger chore earns more points.',
          `“Overall” counts every week there has been${isLimited ? ', but stops growing at about four weeks’ share' : ''}.`,
          !isExact && 'It also allows for the weeks in which a chore from your own list earned a little less.',
        ]
          .filter(Boolean)
          .join(' '),
      ),
      ...buttonRows(
        ...PERIODS.map((each) => each !== period && commandButton(`${each} weeks`, rota, 'stats', String(each))),
        manages(member) && commandButton('Short of people', rota, 'shortages'),
      ),
    );
  return { ...screen('Stats', ...draw(true)), fallback: draw(false) };
}

/** The next plan may be months off, where weeks are planned ahead. */
function startTexts({ db, rota, today }: Actor): (member: Member) => string {
  const last = weeksUnposted(db, rota.id, today).at(-1);
  return ({ id }) => {
    const start = firstWeekWith(db, rota.id, id, today);
    if (start) return `in from the week of ${formatDate(start)}`;
    return `in from the next plan${last ? `, after ${formatDate(last.end)}` : ''}`;
  };
}

function withOtherWeights(people: Member[], weeks: LedgerWeek[]): Set<string> {
  const weights = new Map(people.map(({ id, weight }) => [String(id), weight]));
  const differing = weeks.flatMap(({ entries }) =>
    entries.filter(({ id, weight, presence }) => presence > 0 && weight !== weights.get(id)),
  );
  return new Set(differing.map(({ id }) => id));
}

function chartOf(rows: Row[], measure: Measure): Block {
  return barChart(
    `${capitalised(measure.unit)}s against a fair share`,
    rows.map(({ member }) => member.name),
    {
      'Done or planned': rows.map(({ points }) => amountIn(measure, points)),
      'Fair share': rows.map(({ fairPoints }) => amountIn(measure, fairPoints)),
    },
  );
}

/** With `most`, it has a bar of its own. */
function rowLine(row: Row, measure: Measure, weeksShown: number, most?: number): Line {
  const { member, balance, hadOtherWeight, points, fairPoints, missed, weeks, weeksAway, starts } = row;
  const filled =
    most === undefined ? 0 : Math.max(Math.min(Math.ceil(points), 1), Math.round((points / most) * BAR_WIDTH));
  const bar = most === undefined ? '' : `${'■'.repeat(filled).padEnd(BAR_WIDTH, '□')} `;
  const figures = present(
    `${amountText(measure, points)}, for a fair share of ${amountIn(measure, fairPoints)}`,
    hadOtherWeight ? `weight changed to ${member.weight}` : member.weight !== 1 && `weight ${member.weight}`,
    weeks < weeksShown && (starts ?? `took part in ${weeks} of these weeks`),
    roughly(weeksAway) > 0 && `away ${counted(roughly(weeksAway), 'week')}`,
    missed > 0 && `${counted(missed, 'chore')} missed`,
  );
  return say`${bold(member.name)} · ${balance} overall\n${bar}${figures.join(' · ')}`;
}

export const statsFeature: Feature = {
  commands: [
    { name: 'stats', help: { usage: 'stats', does: 'who has done how much, over 4, 12 or 52 weeks' }, run: stats },
    { name: 'shortages', forManagers: true, run: shortChores },
  ],
};
