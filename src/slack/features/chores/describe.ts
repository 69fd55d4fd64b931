import { type ChoreEdit, keptApartFrom } from '../../../actions/chores.js';
import { postings } from '../../../actions/planning/due.js';
import { asPlannedFrom } from '../../../actions/planning/next-turn.js';
import type { Scope } from '../../../actions/scope.js';
import { addDays, type IsoDate, inRange, weekHolding } from '../../../rota/calendar/dates.js';
import { formatDate, formatDateWithYear } from '../../../rota/calendar/format.js';
import { describeSchedule } from '../../../rota/schedule/describe.js';
import { isAnyDay, nextTurns } from '../../../rota/schedule/turns.js';
import { counted, listed } from '../../../rota/text/words.js';
import { seatsDue } from '../../../rota/week/due-seats.js';
import { firstPlannedDay } from '../../../rota/week/posting.js';
import { absencesFrom } from '../../../store/absences.js';
import { members } from '../../../store/members.js';
import { present } from '../../blocks/layout.js';

const DATES_SHOWN = 3;
const MOST_WEEKS_SEARCHED = 60;

/** "Every weekday · 2 people · Kitchen", leaving out whatever is as usual. */
export function choreSummary(scope: Scope, chore: ChoreEdit): string {
  const apart = keptApartFrom(scope, chore).map(({ name }) => name);
  const names = chore.who.map((id) => members.get(scope.db, id).name || 'someone who has left');
  return present(
    describeSchedule(chore.schedule),
    chore.people > 1 && `${chore.people} people`,
    chore.effort !== 1 && `effort ${chore.effort}`,
    chore.group,
    names.length > 0 && `only ${listed(names)}`,
    chore.stayWeeks > 0 && `stays with one person for ${counted(chore.stayWeeks, 'week')}`,
    apart.length > 0 && `kept apart from ${listed(apart)}`,
    chore.throughClosed && 'goes on through closed days',
    chore.remindDayBefore && 'reminds the day before',
    chore.userGroup !== null && `user group ${chore.userGroup}`,
    chore.paused && 'paused',
  ).join(' · ');
}

/** Words a chore's next dates as they will be planned, after the rota's days off and closed days. */
export function nextDatesIn(scope: Scope, start: 'today' | 'next plan'): (chore: ChoreEdit) => string {
  const { db, today, rota } = scope;
  const { settings } = rota;
  const absences = absencesFrom(db, rota.id, today);
  const from = firstPlannedDay(rota, start === 'today' ? today : nextPlanFrom(scope));
  const dateText = (date: IsoDate): string =>
    date > addDays(today, 365) ? formatDateWithYear(date) : formatDate(date);
  return (edit) => {
    const chore = asPlannedFrom(scope, { ...edit, id: edit.id ?? 0, rotaId: rota.id, removed: false, people: 1 }, from);
    if (chore.schedule.kind === 'afterDone' && !chore.paused) return `Next: ${dateText(chore.schedule.start)}`;
    const dates: IsoDate[] = [];
    let day = from;
    for (let weeks = 0; weeks < MOST_WEEKS_SEARCHED && dates.length < DATES_SHOWN; weeks++) {
      const [turn] = nextTurns(chore.schedule, day, settings.firstDay, 1, settings.workingDays);
      if (!turn || chore.paused) break;
      const week = weekHolding(turn.date, settings.firstDay);
      dates.push(...seatsDue({ week, from, settings, absences }, [chore]).map(({ date }) => date ?? week.start));
      day = addDays(week.end, 1);
    }
    if (dates.length === 0) return 'No dates to come';
    const shown = dates.slice(0, DATES_SHOWN).map(dateText);
    return `Next: ${isAnyDay(chore.schedule) ? 'the week of ' : ''}${shown.join(', ')}`;
  };
}

function nextPlanFrom(scope: Scope): IsoDate {
  const [next] = postings(scope);
  return next && !inRange(scope.today, next.week) ? next.week.start : scope.today;
}
