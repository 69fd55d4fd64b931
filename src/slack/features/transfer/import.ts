import { z } from 'zod';
import { acceptImport, heldImport, holdImport } from '../../../actions/import.js';
import { type Actor, requireManager } from '../../../actions/scope.js';
import { readList } from '../../../import/read-list.js';
import { readListApart } from '../../../import/read-list-apart.js';
import { InputError } from '../../../rota/input-error.js';
import { counted, listed } from '../../../rota/text/words.js';
import type { Answers } from '../../blocks/answers.js';
import { fileField, textField } from '../../blocks/fields.js';
import { type Block, buttonRow, footnote, paragraph, present } from '../../blocks/layout.js';
import { pageOfLines } from '../../blocks/paging.js';
import { bold, clip, say } from '../../blocks/text.js';
import { nextPostSentence } from '../../routing/arguments.js';
import { button, commandButton } from '../../routing/buttons.js';
import { type Feature, type Form, onButton, onForm, type Screen, screen } from '../../routing/feature.js';
import type { Request } from '../../routing/request.js';
import { type List, type Outcome, resolveList } from './resolve.js';

function importForm({ rota }: Actor): Form {
  const hint = 'One chore a line, such as “Dishes every weekday”, or rows copied from a spreadsheet with their header.';
  const blocks = [
    textField({ id: 'list', label: 'Paste a list', hint, optional: true, multiline: true }),
    fileField({ id: 'file', label: 'Or choose a CSV or Excel file', optional: true }),
    footnote(
      "Chores can have the columns Chore, Schedule, People, Effort, Group and Notes. People can have Name, Weight, Cap, Happy to do and Can't do. You see how it was read before anything is saved.",
    ),
  ];
  return { id: 'import', title: 'Import', submit: 'Preview', blocks, context: { rota: rota.id } };
}

async function startImport(actor: Actor, answers: Answers, { services }: Request): Promise<Screen> {
  requireManager(actor);
  const [text, file] = [answers.raw('list'), answers.file('file')];
  if ((text.trim() === '') === (file === undefined))
    throw new InputError('Paste a list or choose a file, but not both.');
  const calendar = [actor.today, actor.rota.settings.firstDay] as const;
  const previewOf = (list: List): Block[] => preview(actor, holdImport(actor, list), 0);
  if (!file) return screen('Import', ...previewOf(await readList({ text }, ...calendar)));
  // Fetching and reading a file can take longer than Slack waits for an ack.
  const more = async (): Promise<Block[]> =>
    previewOf(await readListApart({ bytes: await services.api.download(file), fileName: file.name }, ...calendar));
  return { ...screen('Import', footnote(`From ${file.name}`)), more };
}

function preview(actor: Actor, draft: number, page: number): Block[] {
  const list = heldImport(actor, draft) as List;
  const { outcomes, problems, chores, people } = resolveList(actor, list);
  const value = { rota: actor.rota.id, draft };
  const count = (effect: Outcome['effect']): string | false => {
    const { length } = outcomes.filter((outcome) => outcome.effect === effect);
    return length > 0 && `${length} ${effect}`;
  };
  const totals = present(
    count('new'),
    count('changed'),
    count('unchanged'),
    problems.length > 0 && `${problems.length} that I can't read`,
  );
  const lines = [
    ...problems.map(({ line, message }) => say`${bold(`Line ${line} is left out.`)} ${clip(message, 600)}\n`),
    ...outcomes.map(({ name, effect, detail }) => say`${bold(name)} (${effect})\n${detail}\n`),
  ];
  const changes = chores.length + people.length;
  return present(
    paragraph(bold(`${list.kind === 'chores' ? 'Chores' : 'People'}: ${totals.join(', ')}.`), 'Nothing is saved yet.'),
    ...pageOfLines(lines, page, (label, to) => button(label, 'import-page', { ...value, page: to })),
    list.ignoredColumns.length > 0 && footnote(`Columns that I don't use: ${listed(list.ignoredColumns, 10)}.`),
    buttonRow(
      changes > 0 && button(problems.length > 0 ? 'Save the rest' : 'Save', 'accept-import', value, 'primary'),
      commandButton('Start again', actor.rota, 'import'),
    ),
  );
}

function accept(actor: Actor, draft: number): Screen {
  const { chores, people } = acceptImport(actor, draft, (list) => resolveList(actor, list as List));
  const saved =
    people.length > 0
      ? `${counted(people.length, 'person', 'people')}, who will be told`
      : counted(chores.length, 'chore');
  return screen(
    'Imported',
    paragraph(`Saved ${saved}.`),
    footnote(`It applies from the next plan. ${nextPostSentence(actor)}`),
    buttonRow(
      commandButton('All chores', actor.rota, 'list'),
      commandButton('Preview the plan', actor.rota, 'preview'),
    ),
  );
}

export const importFeature: Feature = {
  commands: [
    {
      name: 'import',
      help: { usage: 'import', does: 'chores or people from a list or a spreadsheet' },
      forManagers: true,
      run: importForm,
    },
  ],
  buttons: [
    onButton('import-page', (actor, { draft, page }) => screen('Import', ...preview(actor, draft, page))),
    onButton('accept-import', (actor, { draft }) => accept(actor, draft)),
  ],
  forms: [onForm('import', z.unknown(), (actor, answers, _, request) => startImport(actor, answers, request))],
};
