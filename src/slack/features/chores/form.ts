import { type ChoreEdit, checkChoreName } from '../../../actions/chores.js';
import { personIn } from '../../../actions/people/people.js';
import type { Scope } from '../../../actions/scope.js';
import { WEEKDAYS } from '../../../rota/calendar/dates.js';
import { weekdayName } from '../../../rota/calendar/format.js';
import { CHORE_DEFAULTS, MOST_STAY_WEEKS } from '../../../rota/chore.js';
import { InputError } from '../../../rota/input-error.js';
import { LIMITS } from '../../../rota/limits.js';
import { describeSchedule } from '../../../rota/schedule/describe.js';
import { parseSchedule } from '../../../rota/schedule/parse.js';
import type { Schedule } from '../../../rota/schedule/schedule.js';
import { parseEffort, parseWholeNumber } from '../../../rota/text/numbers.js';
import { members } from '../../../store/members.js';
import { type Answers, readFields } from '../../blocks/answers.js';
import { oneOf, peopleField, someOf, textField } from '../../blocks/fields.js';
import { DIVIDER } from '../../blocks/layout.js';
import type { Form } from '../../routing/feature.js';

/** Each is read as if it had been typed. */
const COMMON_SCHEDULES = [
  'Once a week on any day',
  'Every day',
  'Every weekday',
  ...WEEKDAYS.map((day) => `Every ${weekdayName(day)}`),
  'Every 2 weeks on any day',
  'Every month on any day in the week of the 1st',
  'Every month on the last Friday',
  'Every 3 months on any day in the week of the 1st',
];

export function choreForm({ db, rota }: Scope, chore: ChoreEdit): Form {
  const isNew = chore.id === undefined;
  const described = describeSchedule(chore.schedule);
  const isCommon = COMMON_SCHEDULES.includes(described);
  const choices = COMMON_SCHEDULES.map((label) => ({ value: label, label }));
  const who = chore.who.map((id) => members.get(db, id)).filter(({ inChannel }) => inChannel);
  const blocks = [
    textField({ id: 'name', label: 'Name' }, chore.name),
    oneOf('static_select', { id: 'common', label: 'How often', optional: true }, choices, described),
    textField(
      {
        id: 'schedule',
        label: 'Or in your own words',
        hint: 'Used instead of the choice above. “Mon and Thu”, “every other Tuesday”, “first Saturday of the month”, “14 March”.',
        optional: true,
      },
      isCommon ? '' : described,
    ),
    textField({ id: 'people', label: 'People needed' }, chore.people),
    textField(
      { id: 'effort', label: 'Effort', hint: 'Points for doing it once. A chore of 2 counts as two of 1.' },
      chore.effort,
    ),
    DIVIDER,
    textField({ id: 'notes', label: 'Notes', optional: true, multiline: true }, chore.notes),
    textField(
      { id: 'group', label: 'Group', hint: 'Such as Kitchen. People can cap each group.', optional: true },
      chore.group,
    ),
    peopleField(
      { id: 'who', label: 'Who may do it', hint: 'Blank is anyone. One name makes them its owner.', optional: true },
      who.map(({ slackId }) => slackId),
    ),
    textField(
      {
        id: 'stayWeeks',
        label: 'Weeks with one person',
        hint: 'Blank shares it out day by day. 1 gives one person all its days in a week; 4 keeps it with them for four.',
        optional: true,
      },
      chore.stayWeeks || '',
    ),
    textField(
      {
        id: 'userGroup',
        label: 'User group',
        hint: 'A Slack group, such as @dishes, to hold whoever has it now.',
        optional: true,
      },
      chore.userGroup,
    ),
    someOf(
      'checkboxes',
      { id: 'paused', label: 'Paused', optional: true },
      [{ value: 'paused', label: 'Leave it out of plans for now' }],
      chore.paused ? ['paused'] : [],
    ),
  ];
  const context = { rota: rota.id, chore: chore.id };
  return { id: 'chore', title: isNew ? 'Add a chore' : 'Edit a chore', submit: 'Save', blocks, context };
}

export function readChoreForm(scope: Scope, answers: Answers, before: Schedule | undefined): Omit<ChoreEdit, 'id'> {
  const fields = readFields({
    name: () => checkChoreName(answers.text('name')),
    schedule: () => readSchedule(scope, answers, before),
    people: () => parseWholeNumber(answers.text('people'), 'The number of people', 1, LIMITS.people),
    effort: () => parseEffort(answers.text('effort')),
    notes: () => readNotes(answers.raw('notes').trim()),
    group: () => answers.optional('group', checkChoreName),
    who: () => answers.list('who').map((slackId) => personIn(scope, slackId).id),
    stayWeeks: () =>
      answers.optional('stayWeeks', (text) => parseWholeNumber(text, 'The number of weeks', 0, MOST_STAY_WEEKS)) ?? 0,
    userGroup: () => answers.optional('userGroup', readHandle),
    paused: () => answers.list('paused').length > 0,
  });
  return { ...CHORE_DEFAULTS, ...fields };
}

/** Typed words win, unless they are only what the form opened with and the person has picked something else. */
function readSchedule({ rota, today }: Scope, answers: Answers, before: Schedule | undefined): Schedule {
  const [typed, picked] = [answers.text('schedule'), answers.text('common')];
  const text = before && typed === describeSchedule(before) ? picked || typed : typed || picked;
  if (before && text === describeSchedule(before)) return before;
  return text === '' ? CHORE_DEFAULTS.schedule : parseSchedule(text, today, rota.settings.firstDay);
}

function readNotes(notes: string): string {
  if ([...notes].length <= LIMITS.notesLength) return notes;
  throw new InputError(`Notes can have at most ${LIMITS.notesLength.toLocaleString('en')} characters.`);
}

function readHandle(text: string): string {
  if (!/^@?[^\s@]{1,80}$/.test(text)) throw new InputError("Give the group's handle, such as @dishes.");
  return text.replace(/^@/, '');
}
