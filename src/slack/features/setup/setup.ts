import { z } from 'zod';
import { watchForNeverMet } from '../../../actions/outlook.js';
import { pauseRota, resumeRota } from '../../../actions/pause.js';
import { changeSetup, type Setup } from '../../../actions/rota-settings.js';
import { type Actor, requireManager } from '../../../actions/scope.js';
import { addDays, type IsoDate } from '../../../rota/calendar/dates.js';
import { formatDate } from '../../../rota/calendar/format.js';
import { parseDate, parseDateRange } from '../../../rota/calendar/parse-date.js';
import type { Member } from '../../../rota/member.js';
import { membersInChannel } from '../../../store/members.js';
import { paragraph } from '../../blocks/layout.js';
import { MORE_OPTIONS } from '../../blocks/more-options.js';
import { warningBlock } from '../../blocks/warnings.js';
import { nextPostSentence, requireNothingMore } from '../../routing/arguments.js';
import { button } from '../../routing/buttons.js';
import { plainText } from '../../routing/command-text.js';
import { always } from '../../routing/elsewhere.js';
import { type Feature, type Form, onButton, onForm, type Screen, screen } from '../../routing/feature.js';
import { readSetup, setupFields } from './form.js';
import { startSetup } from './new-rota.js';

function slackIdsOf({ db, rota }: Actor, test: (person: Member) => boolean = () => true): string[] {
  return membersInChannel(db, rota.id)
    .filter(test)
    .flatMap(({ slackId }) => slackId ?? []);
}

function hasOptedOut({ choice }: Member): boolean {
  return choice === 'out';
}

function currentSetup(actor: Actor): Setup {
  const managers = slackIdsOf(actor, ({ isManager }) => isManager);
  return { settings: actor.rota.settings, managers, excluded: slackIdsOf(actor, hasOptedOut) };
}

function settingsForm(actor: Actor, isOpen: boolean): Form {
  requireManager(actor);
  const setup = currentSetup(actor);
  const managers = setup.managers.length > 0 ? setup.managers : slackIdsOf(actor, ({ id }) => id === actor.member.id);
  const context = { rota: actor.rota.id };
  const blocks = setupFields({ ...setup, managers }, button(MORE_OPTIONS, 'more-settings', context), isOpen);
  return { id: 'settings', title: 'Rota settings', submit: 'Save', blocks, context };
}

function restartDate({ today, rota }: Actor, typed: string): IsoDate {
  if (/^for /i.test(typed)) return addDays(parseDateRange(typed, today, rota.settings.firstDay).end, 1);
  return parseDate(typed, today, rota.settings.firstDay);
}

function pause(actor: Actor, text: string): Screen {
  const typed = plainText(text).replace(/^(until|till|to) /i, '');
  const until = typed === '' ? null : restartDate(actor, typed);
  const rota = pauseRota(actor, until);
  return screen(
    'Paused',
    paragraph(
      until === null
        ? 'Paused. No more plans will be posted until a manager uses “/chores resume”.'
        : `Paused. Chores start again on ${formatDate(until)}. ${nextPostSentence({ ...actor, rota })}`,
      'Plans that are already posted stand. To clear their days too, use “/chores closed”.',
    ),
  );
}

export const setupFeature: Feature = {
  commands: [
    {
      name: 'setup',
      aliases: ['settings'],
      help: { usage: 'setup', does: 'who takes part, when to post, and options' },
      forManagers: true,
      beforeRota: startSetup,
      run: (actor) => settingsForm(actor, false),
    },
    {
      name: 'pause',
      help: { usage: 'pause until 4 Jan', does: 'stop planning; the date is optional' },
      forManagers: true,
      isManagersChange: always,
      run: (actor, { text }) => pause(actor, text),
    },
    {
      name: 'resume',
      help: { usage: 'resume', does: 'start planning again' },
      forManagers: true,
      isManagersChange: always,
      run(actor, { text }) {
        requireNothingMore(plainText(text));
        const rota = resumeRota(actor);
        return screen('Resumed', paragraph(`Resumed. ${nextPostSentence({ ...actor, rota })}`));
      },
    },
  ],
  buttons: [onButton('more-settings', (actor) => settingsForm(actor, true))],
  forms: [
    onForm('settings', z.unknown(), (actor, answers) => {
      const newWarnings = watchForNeverMet(actor);
      const merged = answers.over(settingsForm(actor, true).blocks);
      const changed = changeSetup(actor, readSetup(merged, currentSetup(actor), slackIdsOf(actor)));
      return screen(
        'Settings saved',
        paragraph('Saved. The settings apply from the next plan.', nextPostSentence(changed)),
        warningBlock(newWarnings(changed)),
      );
    }),
  ],
};
