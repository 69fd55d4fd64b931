import type { Actor } from '../../actions/scope.js';
import { WEEKDAYS } from '../../rota/calendar/dates.js';
import type { Chore } from '../../rota/chore.js';
import { InputError } from '../../rota/input-error.js';
import { LIMITS } from '../../rota/limits.js';
import type { Member } from '../../rota/member.js';
import { quote } from '../../rota/names.js';
import { parseWholeNumber } from '../../rota/numbers.js';
import type { Preferences, Stance } from '../../rota/preferences.js';
import { choresOf } from '../../store/chores.js';
import { type Answers, readFields } from '../blocks/answers.js';
import { type Choice, oneOf, someOf, textField, WEEKDAY_CHOICES } from '../blocks/fields.js';
import { type Block, footnote, paragraph, present } from '../blocks/layout.js';
import { bold } from '../blocks/text.js';
import type { Form } from '../routing/feature.js';

// A menu holds 100 options. A form holds 100 blocks, of which each group's cap takes one.
const CHORES_A_PAGE = 100;
const GROUPS_A_PAGE = 80;
const MOST_CHECKBOXES = 10;

const OTHERS: (Choice & { value: Stance })[] = [
  { value: 'unwanted', label: "I'd rather not, but I can" },
  { value: 'happy', label: "I'm happy to do those too" },
  { value: 'cannot', label: 'I can only do the ones I picked' },
];

export function chorePages({ db, rota }: Actor): Chore[][] {
  const all = choresOf(db, rota.id);
  const size = groupsIn(all).length > GROUPS_A_PAGE ? GROUPS_A_PAGE : CHORES_A_PAGE;
  const pages = Math.max(1, Math.ceil(all.length / size));
  return Array.from({ length: pages }, (_, page) => all.slice(page * size, (page + 1) * size));
}

function groupsIn(chores: Chore[]): string[] {
  return [...new Set(chores.flatMap(({ group }) => group ?? []))];
}

/** A group's name may be too long for a field's id, so its cap goes by the first of its chores on the page. */
function groupFields(chores: Chore[]): { id: string; group: string }[] {
  return groupsIn(chores).map((group) => ({ group, id: `cap-${chores.find((chore) => chore.group === group)?.id}` }));
}

export function preferencesForm(actor: Actor, member: Member, page: number): Form {
  const pages = chorePages(actor);
  const chores = pages[page] ?? [];
  const { preferences } = member;
  const choices = chores.map(({ id, name }) => ({ value: String(id), label: name }));
  const type = chores.length <= MOST_CHECKBOXES ? 'checkboxes' : 'multi_static_select';
  const pick = (id: 'happy' | 'cannot', label: string, hint: string): Block | false =>
    chores.length > 0 && someOf(type, { id, label, hint, optional: true }, choices, preferences[id].map(String));
  const isLast = page >= pages.length - 1;

  const blocks = present(
    member.id !== actor.member.id && paragraph(bold(`For ${member.name}, who will be told of any change.`)),
    pages.length > 1 && footnote(`Page ${page + 1} of ${pages.length}. Each page is saved as you go.`),
    pick('happy', 'Chores I am happy to do', 'You get these first. Only you and the managers can see this form.'),
    pick('cannot', "Chores I can't do", 'You are never given these. Your share stays the same.'),
    ...(page === 0 ? generalFields(preferences) : []),
    ...groupFields(chores).map(({ id, group }) =>
      textField(
        { id, label: `Weekly cap for ${group}`, optional: true },
        preferences.groupCaps.find((cap) => cap.group === group)?.cap,
      ),
    ),
  );
  const context = { rota: actor.rota.id, member: member.id, page, chores: chores.map(({ id }) => id) };
  return { id: 'preferences', title: 'Preferences', submit: isLast ? 'Save' : 'Save and go on', blocks, context };
}

function generalFields({ happy, others, cap, neverIn, reminders }: Preferences): Block[] {
  const hasPickedNothing = others === 'happy' && happy.length === 0;
  return [
    oneOf(
      'radio_buttons',
      {
        id: 'others',
        label: 'Any other chore',
        hint: 'If you pick nothing at all, you count as happy with anything.',
        optional: true,
      },
      OTHERS,
      hasPickedNothing ? undefined : others,
    ),
    textField(
      {
        id: 'cap',
        label: 'Weekly cap',
        hint: 'How many a week you are happy to do. Blank is your fair share. It can be exceeded when volunteers run out, and a high one volunteers you for extra.',
        optional: true,
      },
      cap,
    ),
    someOf('checkboxes', { id: 'neverIn', label: 'Days I am never in', optional: true }, WEEKDAY_CHOICES, neverIn),
    someOf(
      'checkboxes',
      { id: 'reminders', label: 'Reminders', optional: true },
      [{ value: 'on', label: 'Remind me on days that I have a chore' }],
      reminders ? ['on'] : [],
    ),
  ];
}

/** The preferences with one page's answers laid over them. `chores` are those that the page showed. */
export function readPreferences(answers: Answers, before: Preferences, chores: Chore[], page: number): Preferences {
  const picked = (field: string): Chore[] => chores.filter(({ id }) => answers.list(field).includes(String(id)));
  const readCap = (field: string): number | null =>
    answers.optional(field, (text) => parseWholeNumber(text, 'A cap', 0, LIMITS.seats));
  const groups = groupFields(chores);
  const caps = readFields<Record<string, number | null>>({
    ...Object.fromEntries([{ id: 'cap' }, ...groups].map(({ id }) => [id, () => readCap(id)])),
    cannot: () => {
      const both = picked('cannot').find((chore) => picked('happy').includes(chore));
      if (both) throw new InputError(`${quote(both.name)} is also among the chores you are happy to do.`);
      return null;
    },
  });

  const merged = (field: 'happy' | 'cannot'): number[] => [
    ...before[field].filter((id) => chores.every((chore) => chore.id !== id)),
    ...picked(field).map(({ id }) => id),
  ];
  const happy = merged('happy');
  // Whoever picks some chores and says nothing of the rest means that they prefer those.
  const hadPickedNothing = before.others === 'happy' && before.happy.length === 0;
  const implied = hadPickedNothing && happy.length > 0 ? 'unwanted' : before.others;
  return {
    ...before,
    happy,
    cannot: merged('cannot'),
    others: OTHERS.find(({ value }) => value === answers.raw('others'))?.value ?? implied,
    groupCaps: [
      ...before.groupCaps.filter((cap) => groups.every(({ group }) => group !== cap.group)),
      ...groups.flatMap(({ id, group }) => (typeof caps[id] === 'number' ? [{ group, cap: caps[id] }] : [])),
    ],
    ...(page === 0 && {
      cap: caps.cap ?? null,
      neverIn: answers.among('neverIn', WEEKDAYS),
      reminders: answers.list('reminders').length > 0,
    }),
  };
}
