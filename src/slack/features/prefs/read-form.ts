import { WEEKDAYS } from '../../../rota/calendar/dates.js';
import type { Chore } from '../../../rota/chore.js';
import { InputError } from '../../../rota/input-error.js';
import { LIMITS } from '../../../rota/limits.js';
import type { Preferences } from '../../../rota/preferences.js';
import { quote } from '../../../rota/text/names.js';
import { parseWholeNumber } from '../../../rota/text/numbers.js';
import { type Answers, readFields } from '../../blocks/answers.js';
import { type ChoreList, groupFields, listField, OTHERS } from './form.js';

/** The preferences with one page's answers laid over them. `chores` are those that the page showed. */
export function readPreferences(answers: Answers, before: Preferences, chores: Chore[], page: number): Preferences {
  const picked = (list: ChoreList): Chore[] =>
    chores.filter(({ id }) => answers.list(listField(list, page)).includes(String(id)));
  const readCap = (field: string): number | null =>
    answers.optional(field, (text) => parseWholeNumber(text, 'A cap', 0, LIMITS.seats));
  const groups = groupFields(chores);
  const caps = readFields<Record<string, number | null>>({
    ...Object.fromEntries([{ id: 'cap' }, ...groups].map(({ id }) => [id, () => readCap(id)])),
    [listField('cannot', page)]: () => {
      const both = picked('cannot').find((chore) => picked('happy').includes(chore));
      if (both) throw new InputError(`${quote(both.name)} is also among the chores you are happy to do.`);
      return null;
    },
  });

  const merged = (list: ChoreList): number[] => [
    ...before[list].filter((id) => chores.every((chore) => chore.id !== id)),
    ...picked(list).map(({ id }) => id),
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
