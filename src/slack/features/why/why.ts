import type { Actor } from '../../../actions/scope.js';
import { suggest } from '../../../rota/why/suggest.js';
import { suggestionLines } from '../../../rota/why/suggestion-lines.js';
import { type Section, type WhyQuestion, whyText } from '../../../rota/why/why-text.js';
import { type Block, bullets, buttonRow, footnote, paragraph } from '../../blocks/layout.js';
import { pageOfBlocks } from '../../blocks/paging.js';
import { bold, clip } from '../../blocks/text.js';
import { personCalled, personText, postedWeek, requireNothingMore, splitPerson } from '../../routing/arguments.js';
import { commandButton } from '../../routing/buttons.js';
import { type Feature, type Invocation, type Screen, screen } from '../../routing/feature.js';
import { isChoreName, splitWhen } from '../../routing/when.js';
import { questionAbout } from './question.js';

/** Suggestions mean planning the week again many times. For a larger team they follow the rest of the answer. */
const QUICK_TO_PLAN = { members: 30, seats: 100 };
/** With names of 200 characters, even one section must fit a message. */
const LONGEST_LINE = 600;

type Part = 'summary' | 'details';

/** The details are sums, whose signs would be lost behind bullets. */
function sectionBlock({ heading, lines }: Section, part: Part): Block {
  const clipped = lines.map((line) => clip(line, LONGEST_LINE));
  return part === 'summary' ? bullets(bold(heading), clipped) : paragraph(bold(heading), ...clipped);
}

async function suggestions(question: WhyQuestion): Promise<Block[]> {
  const lines = suggestionLines(await suggest(question.record, question.memberId), question);
  return lines.length > 0 ? [sectionBlock({ heading: 'What would change it', lines }, 'summary')] : [];
}

async function why(actor: Actor, { text, page, turnTo }: Invocation, part: Part): Promise<Screen> {
  const { rota } = actor;
  const { person: mentioned, rest: afterPerson } = splitPerson(actor, text);
  const { week: word, rest } = splitWhen(actor, afterPerson.replace(/ ?\?+$/, ''));
  if (mentioned) requireNothingMore(rest);
  const person = mentioned ?? (rest === '' || isChoreName(actor, rest) ? actor.member : personCalled(actor, rest));
  const week = postedWeek(actor, word);
  const question = questionAbout(actor, person, week);
  const { opening, ...sections } = whyText(question);

  const { inputs, plan } = question.record;
  const wantsSuggestions = part === 'summary' && question.aboutSelf;
  const isQuick = inputs.members.length <= QUICK_TO_PLAN.members && plan.assignments.length <= QUICK_TO_PLAN.seats;
  const blocks = [
    ...sections[part].map((section) => sectionBlock(section, part)),
    ...(wantsSuggestions && isQuick ? await suggestions(question) : []),
  ];
  const again = `${personText(actor, person)} ${week.start}`.trim();
  const answer = screen(
    'Why',
    paragraph(!question.aboutSelf && `About ${person.name}`, bold(opening)),
    ...pageOfBlocks(
      blocks.map((block) => [block]),
      page,
      turnTo,
    ),
    week.requireDone &&
      footnote(
        'Chores that were still open when this plan was made count here as done. Any then missed count in the next plan.',
      ),
    buttonRow(
      part === 'details' && commandButton('Back', rota, 'why', again),
      part === 'summary' && sections.details.length > 0 && commandButton('Details', rota, 'details', again),
      question.aboutSelf && commandButton('Preferences', rota, 'prefs'),
    ),
  );
  return wantsSuggestions && !isQuick && page === 0 ? { ...answer, more: () => suggestions(question) } : answer;
}

export const whyFeature: Feature = {
  commands: [
    {
      name: 'why',
      help: { usage: 'why', does: 'why you have what you have; add “next”, “last” or a person' },
      run: (actor, invocation) => why(actor, invocation, 'summary'),
    },
    { name: 'details', run: (actor, invocation) => why(actor, invocation, 'details') },
  ],
};
