import { heldImport } from '../../../actions/import.js';
import type { Actor } from '../../../actions/scope.js';
import { formatRange } from '../../../rota/calendar/format.js';
import type { ImportedList, LeftOut, Question } from '../../../rota/imported-list.js';
import { chunks, groupBy } from '../../../rota/lists.js';
import { tidy } from '../../../rota/text/names.js';
import { counted, listed } from '../../../rota/text/words.js';
import { type Block, buttonRow, footnote, paragraph, present } from '../../blocks/layout.js';
import { pageOf } from '../../blocks/paging.js';
import { bold, clip, type Line, say } from '../../blocks/text.js';
import { button } from '../../routing/buttons.js';
import { choreSummary, nextDatesIn } from '../chores/describe.js';
import { choreChanges, personChangesIn } from './changes.js';
import { type Change, type Resolved, resolveList } from './resolve.js';

const ENTRIES_A_PAGE = 20;
const MOST_QUESTIONS_SHOWN = 5;
const MOST_ANSWER_BUTTONS = 5;
/** These are plain from the rest of the preview, and are shown only among the menus. */
const UNREMARKABLE = /^(kind|separator|header|column-\d+|indented|plain|blanks-\w+)$/;

interface DraftRef {
  rota: number;
  draft: number;
}

/** Drawn only if it is on the page, since a chore's next dates take a while to find. */
type Entry = () => Line;

export function preview(actor: Actor, draft: number, page: number): Block[] {
  const { list, source } = heldImport(actor, draft);
  const resolved = resolveList(actor, list);
  const ref = { rota: actor.rota.id, draft };
  const open = list.questions.filter(({ answer }) => answer === undefined);
  const { chores, people, held, past, problems } = resolved;
  const entries = [
    ...problems.map((problem) => () => leftOutLine(problem, problem.question ? 'waits for an answer' : 'is left out')),
    ...list.skipped.map((skipped) => () => leftOutLine(skipped, 'is skipped')),
    ...choreEntries(actor, resolved),
    ...personEntries(actor, resolved),
    ...turnEntries(resolved),
  ];
  const hasChanges = chores.length + people.length + held.length + past.length > 0;
  return present(
    paragraph(bold(totals(list, resolved)), 'Nothing is saved yet.'),
    ...howItWasRead(list),
    ...open.slice(0, MOST_QUESTIONS_SHOWN).flatMap((question) => asked(question, ref)),
    ...pageOf(
      entries.length > 0 ? chunks(entries, ENTRIES_A_PAGE) : [[]],
      page,
      (label, to) => button(label, 'import-page', { ...ref, page: to }),
      (shown) => shown.map((entry) => paragraph(entry())),
    ),
    buttonRow(
      hasChanges && button(problems.length > 0 ? 'Save the rest' : 'Save', 'accept-import', ref, 'primary'),
      source && button('Change how it is read', 'import-reading', ref),
      button('Start again', 'import-again', ref),
    ),
  );
}

function totals(
  { kind, skipped }: ImportedList,
  { choreChanges, peopleChanges, held, past, problems }: Resolved,
): string {
  const effects = groupBy<Change<unknown, unknown>, string>([...choreChanges, ...peopleChanges], effectOf);
  const parts = present(
    ...['new', 'changed', 'unchanged'].map(
      (effect) => effects.has(effect) && `${effects.get(effect)?.length} ${effect}`,
    ),
    problems.length > 0 && `${problems.length} that I can't read`,
  );
  return present(
    `${kind === 'chores' ? 'Chores' : 'People'}: ${parts.join(', ') || 'none'}.`,
    held.length > 0 && `${counted(held.length, 'turn')} already agreed.`,
    past.length > 0 && `${counted(past.length, 'past turn')} for the balances.`,
    skipped.length > 0 && `${counted(skipped.length, 'line')} skipped.`,
  ).join(' ');
}

function effectOf({ before, isSame }: Change<unknown, unknown>): string {
  return isSame ? 'unchanged' : before ? 'changed' : 'new';
}

function howItWasRead({ questions, remarks, ignoredColumns }: ImportedList): Block[] {
  const decided = questions.flatMap(({ id, text, options, answer }) => {
    const label = options.find(({ value }) => value === answer)?.label;
    return label === undefined ? [] : { id, text, label, isUnused: answer === 'unused' };
  });
  const kind = decided.find(({ id }) => id === 'kind');
  const columns = decided.filter(({ id, isUnused }) => id.startsWith('column-') && !isUnused);
  const lines = present(
    kind && `Read as: ${kind.label}.`,
    ...columns.slice(0, 20).map(({ text, label }) => `${text}: ${label}`),
    columns.length > 20 && `…and ${counted(columns.length - 20, 'more column')}`,
    ignoredColumns.length > 0 &&
      `Columns that I don't use: ${listed(
        ignoredColumns.map((title) => clip(title, 60)),
        10,
      )}.`,
  );
  const guesses = decided.filter(({ id }) => !UNREMARKABLE.test(id)).map(({ text, label }) => `${text} ${label}.`);
  return [lines, [...remarks, ...guesses]].filter(({ length }) => length > 0).map((each) => footnote(each.join('\n')));
}

/** Where there are too many answers for a row of buttons, it has the likeliest and the last. The menus have them all. */
function asked({ id, text, options }: Question, ref: DraftRef): Block[] {
  const fits = options.length <= MOST_ANSWER_BUTTONS;
  const offered = fits ? options : [...options.slice(0, MOST_ANSWER_BUTTONS - 2), ...options.slice(-1)];
  return present(
    paragraph(bold(text)),
    buttonRow(
      ...offered.map(({ value, label }) => button(label, 'import-answer', { ...ref, question: id, answer: value })),
      !fits && button('More choices', 'import-reading', ref),
    ),
  );
}

function leftOutLine({ line, text, message }: LeftOut, fate: string): Line {
  return say`${bold(`Line ${line} ${fate}.`)} ${clip(message, 600)}${text && `\n“${text}”`}`;
}

function choreEntries(actor: Actor, resolved: Resolved): Entry[] {
  const nextDates = nextDatesIn(actor);
  return resolved.choreChanges.map((change) => () => {
    const { row, before, after, isSame } = change;
    const assumed = before || row.chore.schedule ? '' : 'No schedule was given, so: ';
    const details =
      before && !isSame
        ? choreChanges(actor, before, after)
        : present(
            assumed + choreSummary(actor, after),
            !before && after.notes !== '' && `Notes: ${clip(tidy(after.notes.replace(/\s*\n/g, '; ')), 200)}`,
          );
    return say`${bold(after.name)} (${effectOf(change)})\n${[...details, nextDates(after)].join('\n')}`;
  });
}

function personEntries(actor: Actor, { peopleChanges }: Resolved): Entry[] {
  const changesOf = personChangesIn(actor);
  return peopleChanges.map((change) => () => {
    const details = changesOf(change.before, change.after).map((detail) => `\n${detail}`);
    return say`${bold(change.after.name)} (${effectOf(change)})${details.join('')}`;
  });
}

function turnEntries({ held }: Resolved): Entry[] {
  const rows = groupBy(
    held.toSorted((a, b) => a.date.localeCompare(b.date)),
    ({ date, until }) => `${date} ${until}`,
  );
  return [...rows.values()].map((turns) => () => {
    const [{ date, until }] = turns;
    const byChore = [...groupBy(turns, ({ chore }) => chore.name)].map(
      ([chore, own]) =>
        `${chore}: ${listed(
          own.map(({ member }) => member.name),
          10,
        )}`,
    );
    return say`${bold(formatRange({ start: date, end: until }))} (agreed)\n${clip(byChore.join('\n'), 2000)}`;
  });
}
