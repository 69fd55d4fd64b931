// A form's answers. Each is a list of strings: the typed text, option values, user ids or file ids.
import { z } from 'zod';
import type { InputBlock } from './blocks.js';
import { type InputElement, initialOptions, offeredOptions } from './elements.js';

/** By `block_id`. */
export type Answers = Record<string, string[]>;

export function initialAnswer(element: InputElement): string[] {
  const one = (value: string | undefined): string[] => (value ? [value] : []);
  if ('initial_value' in element) return one(element.initial_value);
  if ('initial_user' in element) return one(element.initial_user);
  if ('initial_date' in element) return one(element.initial_date);
  if ('initial_time' in element) return one(element.initial_time);
  if ('initial_users' in element) return element.initial_users ?? [];
  return initialOptions(element).map((option) => option.value);
}

/** The answer as it stands in `view.state.values`. */
export function stateOf(element: InputElement, answer: string[], describeFile: (id: string) => object): object {
  const { type } = element;
  const single = answer[0] ?? null;
  const offered = offeredOptions(element);
  const options = answer.map(
    (value) => offered.find((option) => option.value === value) ?? { text: { type: 'plain_text', text: value }, value },
  );
  switch (type) {
    case 'plain_text_input':
    case 'number_input':
      return { type, value: single };
    case 'static_select':
    case 'radio_buttons':
      return { type, selected_option: options[0] ?? null };
    case 'multi_static_select':
    case 'checkboxes':
      return { type, selected_options: options };
    case 'users_select':
      return { type, selected_user: single };
    case 'multi_users_select':
      return { type, selected_users: answer };
    case 'datepicker':
      return { type, selected_date: single };
    case 'timepicker':
      return { type, selected_time: single };
    case 'file_input':
      return { type, files: answer.map(describeFile) };
  }
}

function mostChoices(element: InputElement): number {
  if (element.type === 'file_input') return element.max_files ?? 10;
  if (element.type === 'checkboxes') return Infinity;
  const isMulti = element.type === 'multi_static_select' || element.type === 'multi_users_select';
  return isMulti ? (element.max_selected_items ?? Infinity) : 1;
}

/** What Slack's own client would object to, before the app hears of the submission. */
export function objectionTo({ element, optional }: InputBlock, answer: string[]): string | undefined {
  const [first] = answer;
  if (first === undefined) return optional ? undefined : 'Please complete this required field.';
  if (answer.length > mostChoices(element)) return `Choose at most ${mostChoices(element)}.`;
  if (element.type === 'plain_text_input') {
    const { min_length = 0, max_length = 3000 } = element;
    if (first.length < min_length) return `Enter at least ${min_length} characters.`;
    if (first.length > max_length) return `Enter at most ${max_length} characters.`;
  }
  if (element.type === 'number_input') {
    if (!/^-?\d*\.?\d+$/.test(first)) return 'Enter a number.';
    if (!element.is_decimal_allowed && first.includes('.')) return 'Enter a whole number.';
    if (Number(first) < Number(element.min_value)) return `Enter ${element.min_value} or more.`;
    if (Number(first) > Number(element.max_value)) return `Enter ${element.max_value} or less.`;
  }
  if (element.type === 'datepicker' && !z.iso.date().safeParse(first).success) return 'Enter a date.';
  if (element.type === 'timepicker' && !z.iso.time({ precision: -1 }).safeParse(first).success) return 'Enter a time.';
  return undefined;
}
