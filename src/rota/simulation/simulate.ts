import type { WeekPlan } from '../../allocator/index.js';
import { RECENT_WEEKS, recentByMember } from '../fairness/lately.js';
import { addWeek } from '../fairness/ledger.js';
import type { Assignment } from '../fairness/plan-record.js';
import { planWeek } from '../fairness/planner.js';
import { ledgerWeekOf, membersIn, type Team } from './team.js';

/** Each week's plan from the bot's own planner and ledger, with everyone doing what they are given. */
export async function* simulate(team: Team, weeks: number): AsyncGenerator<WeekPlan> {
  const { mode, malfare, credit, chores } = team;
  const balances = new Map<string, number>();
  const places = new Map(team.members.map(({ id }, place) => [id, place]));
  let latestFirst: Assignment[][] = [];

  for (let week = 1; week <= weeks; week++) {
    const recent = recentByMember(
      latestFirst.flatMap((seats, index) => seats.map(({ member, chore }) => ({ member, chore, weeksAgo: index + 1 }))),
    );
    const members = membersIn(team, week).map(({ joins: _, awayWeeks: __, ...member }) => ({
      ...member,
      balance: balances.get(member.id) ?? 0,
      recent: week === 1 ? member.recent : recent.get(member.id),
      held: week === 1 && member.presence > 0 ? member.held : undefined,
    }));
    const { plan } = await planWeek({ week: String(week), mode, malfare, credit, chores, members });
    addWeek(balances, ledgerWeekOf(team, week, plan.assignments));
    latestFirst = [plan.assignments, ...latestFirst].slice(0, RECENT_WEEKS);
    yield { ...plan, members: plan.members.toSorted((a, b) => (places.get(a.id) ?? 0) - (places.get(b.id) ?? 0)) };
  }
}
