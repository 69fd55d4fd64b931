import type { ChoreEdit } from '../../actions/chores.js';
import type { Scope } from '../../actions/scope.js';
import { formatDate, formatDateWithYear } from '../../rota/calendar/format.js';
import { describeSchedule } from '../../rota/schedule/describe.js';
import { nextTurns } from '../../rota/schedule/turns.js';
import { counted, listed } from '../../rota/why/words.js';
import { members } from '../../store/members.js';
import { present } from '../blocks/layout.js';

/** "Every weekday · 2 people · Kitchen", leaving out whatever is as usual. */
export function choreSummary({ db }: Scope, chore: ChoreEdit): string {
  const names = chore.who.map((id) => members.get(db, id).name || 'someone who has left');
  return present(
    describeSchedule(chore.schedule),
    chore.people > 1 && `${chore.people} people`,
    chore.effort !== 1 && `effort ${chore.effort}`,
    chore.group,
    names.length > 0 && `only ${listed(names)}`,
    chore.stayWeeks > 0 && `stays with one person for ${counted(chore.stayWeeks, 'week')}`,
    chore.userGroup !== null && `user group ${chore.userGroup}`,
    chore.paused && 'paused',
  ).join(' · ');
}

export function nextDatesSentence({ today, rota }: Scope, { schedule, paused }: ChoreEdit): string {
  const turns = paused ? [] : nextTurns(schedule, today, rota.settings.firstDay, 3);
  const [first] = turns;
  if (!first) return 'No dates to come.';
  const isFar = turns.some(({ date }) => date > `${Number(today.slice(0, 4)) + 1}${today.slice(4)}`);
  const dates = turns.map(({ date }) => (isFar ? formatDateWithYear(date) : formatDate(date)));
  return `Next: ${first.anyDay ? 'the weeks of ' : ''}${dates.join(', ')}`;
}
