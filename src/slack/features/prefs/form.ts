import type { Actor } from '../../../actions/scope.js';
import type { Chore } from '../../../rota/chore.js';
import { chunks } from '../../../rota/lists.js';
import type { Member } from '../../../rota/member.js';
import type { Preferences, Stance } from '../../../rota/preferences.js';
import { choresOf } from '../../../store/chores.js';
import { type Choice, oneOf, someOf, textField, WEEKDAY_CHOICES } from '../../blocks/fields.js';
import { type Block, footnote, paragraph, present } from '../../blocks/layout.js';
import { bold } from '../../blocks/text.js';
import type { Form } from '../../routing/feature.js';

// A menu holds 100 options. A form holds 100 blocks, of which each group's cap takes one.
const CHORES_A_PAGE = 100;
const GROUPS_A_PAGE = 80;
const MOST_CHECKBOXES = 10;

export const OTHERS: (Choice & { value: Stance })[] = [
  { value: 'unwanted', label: "I'd rather not, but I can" },
  { value: 'happy', label: "I'm happy to do those too" },
  { value: 'cannot', label: 'I can only do the ones I picked' },
];

export function chorePages({ db, rota }: Actor): Chore[][] {
  const all = choresOf(db, rota.id);
  return chunks(all, groupsIn(all).length > GROUPS_A_PAGE ? GROUPS_A_PAGE : CHORES_A_PAGE);
}

function groupsIn(chores: Chore[]): string[] {
  return [...new Set(chores.flatMap(({ group }) => group ?? []))];
}

export type ChoreList = 'happy' | 'cannot';

/** Slack keeps what a field holds for as long as its id stays the same, so each page has its own. */
export function listField(list: ChoreList, page: number): string {
  return `${list}-${page}`;
}

/** A group's name may be too long for a field's id, so its cap goes by the first of its chores on the page. */
export function groupFields(chores: Chore[]): { id: string; group: string }[] {
  return groupsIn(chores).map((group) => ({ group, id: `cap-${chores.find((chore) => chore.group === group)?.id}` }));
}

export function preferencesForm(actor: Actor, member: Member, page: number): Form {
  const pages = chorePages(actor);
  const chores = pages[page] ?? [];
  const { preferences } = member;
  const choices = chores.map(({ id, name, group }) => ({
    value: String(id),
    label: name,
    description: group ?? undefined,
  }));
  const type = chores.length <= MOST_CHECKBOXES ? 'checkboxes' : 'multi_static_select';
  const pick = (list: ChoreList, label: string, hint: string): Block | false =>
    chores.length > 0 &&
    someOf(type, { id: listField(list, page), label, hint, optional: true }, choices, preferences[list].map(String));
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
