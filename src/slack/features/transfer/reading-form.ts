// A menu for every guess that was made about a list, and for every question that it raised.
import type { ListAnswers, Question } from '../../../rota/imported-list.js';
import type { ImportDraft } from '../../../store/imports.js';
import type { Answers } from '../../blocks/answers.js';
import { oneOf } from '../../blocks/fields.js';
import { footnote } from '../../blocks/layout.js';
import type { Form } from '../../routing/feature.js';

/** A form holds 100 blocks. */
const MOST_MENUS = 95;
/** A new answer to one of these makes other columns, or gives them other meanings to choose from. */
const LAYOUT = ['sheet', 'separator', 'header', 'kind'];

/** Open questions first, then the kind of list and its columns. */
function shownOf({ list: { questions } }: ImportDraft): Question[] {
  const rank = ({ id, answer }: Question): number =>
    answer === undefined ? 0 : id === 'kind' ? 1 : id.startsWith('column-') ? 2 : 3;
  const spare = MOST_MENUS - questions.filter((question) => rank(question) !== 2).length;
  const columns = new Set(questions.filter((question) => rank(question) === 2).slice(0, Math.max(spare, 20)));
  return questions
    .filter((question) => rank(question) !== 2 || columns.has(question))
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, MOST_MENUS);
}

export function readingForm(draft: ImportDraft, context: { rota: number; draft: number }): Form {
  const menus = shownOf(draft).map(({ id, text, options, answer }) => {
    const choices = options.map(({ label }, place) => ({ value: String(place), label }));
    const chosen = String(options.findIndex(({ value }) => value === answer));
    return oneOf('static_select', { id, label: text, optional: answer === undefined }, choices, chosen);
  });
  const note = footnote('If you change the kind of list or its header, I guess its columns again.');
  return { id: 'import-reading', title: 'How the list is read', submit: 'Preview', blocks: [...menus, note], context };
}

/** Only what was changed counts as an answer, so that our other guesses can follow it. */
export function answersIn(form: Answers, draft: ImportDraft): ListAnswers {
  const changed = shownOf(draft).flatMap(({ id, options, answer }) => {
    const chosen = options[Number(form.raw(id) || -1)]?.value;
    return chosen === undefined || chosen === answer ? [] : [[id, chosen] as const];
  });
  return withAnswers(draft, Object.fromEntries(changed));
}

export function withAnswers({ answers }: ImportDraft, given: ListAnswers): ListAnswers {
  const isNewLayout = LAYOUT.some((id) => id in given);
  const kept = Object.entries(answers).filter(([id]) => !isNewLayout || !id.startsWith('column-'));
  return { ...Object.fromEntries(kept), ...given };
}
