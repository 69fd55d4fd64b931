import { z } from 'zod';
import { savePreferences } from '../../../actions/people/people.js';
import { type Actor, requireSelfOrManager } from '../../../actions/scope.js';
import { formatWeekdays } from '../../../rota/calendar/format.js';
import { type Member, takesPart } from '../../../rota/member.js';
import { type Stance, stances } from '../../../rota/preferences.js';
import { listed } from '../../../rota/text/words.js';
import { choreEverIn, choresOf } from '../../../store/chores.js';
import { bullets, buttonRow, footnote, paragraph, present } from '../../blocks/layout.js';
import { bold } from '../../blocks/text.js';
import { nextPostSentence, onlyPerson, personText } from '../../routing/arguments.js';
import { commandButton, id, page } from '../../routing/buttons.js';
import { type Feature, onButton, onForm, type Screen, screen } from '../../routing/feature.js';
import { chorePages, preferencesForm } from './form.js';
import { readPreferences } from './read-form.js';

function saved(actor: Actor, member: Member): Screen {
  const { preferences } = member;
  const { cap, neverIn, reminders } = preferences;
  const all = choresOf(actor.db, actor.rota.id);
  const stanceOn = stances(preferences);
  const names = (stance: Stance): string =>
    listed(all.filter(({ id }) => stanceOn(id) === stance).map(({ name }) => name));
  const isOut = !takesPart(member, actor.rota);
  return screen(
    'Preferences saved',
    bullets(
      bold('Saved.'),
      present(
        `Happy to do: ${preferences.others === 'happy' ? 'anything' : names('happy') || 'nothing'}`,
        names('cannot') !== '' && `Can't do: ${names('cannot')}`,
        `Up to: ${cap === null ? 'a fair share' : `${cap} a week`}`,
        neverIn.length > 0 && `Never in: ${formatWeekdays(neverIn)}`,
        !reminders && 'No reminders',
      ),
    ),
    footnote(`Preferences apply from the next plan; one that is posted stays as it is. ${nextPostSentence(actor)}`),
    isOut && paragraph('They make no difference while not taking part.'),
    buttonRow(isOut && commandButton('Join', actor.rota, 'join', personText(actor, member))),
  );
}

export const prefsFeature: Feature = {
  commands: [
    {
      name: 'prefs',
      aliases: ['preferences'],
      help: { usage: 'prefs', does: 'which chores you are happy to do, and how many' },
      run(actor, { text }) {
        const member = onlyPerson(actor, text);
        requireSelfOrManager(actor, member.id);
        return preferencesForm(actor, member, 0);
      },
    },
  ],
  buttons: [
    onButton('stop-reminders', (actor) => {
      savePreferences(actor, actor.member.id, (before) => ({ ...before, reminders: false }));
      const text = `No more reminders for #${actor.rota.channelName}. You can turn them on again in Preferences.`;
      return screen('Reminders stopped', paragraph(text), buttonRow(commandButton('Preferences', actor.rota, 'prefs')));
    }),
  ],
  forms: [
    onForm('preferences', z.object({ member: id, page, chores: z.array(id) }), (actor, answers, context) => {
      const shown = context.chores.flatMap((choreId) => choreEverIn(actor.db, actor.rota.id, choreId) ?? []);
      const member = savePreferences(actor, context.member, (before) =>
        readPreferences(answers, before, shown, context.page),
      );
      const next = context.page + 1;
      return next < chorePages(actor).length ? preferencesForm(actor, member, next) : saved(actor, member);
    }),
  ],
};
