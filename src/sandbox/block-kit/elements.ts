// The elements that the sandbox can draw, with Slack's limits. Like Slack, it refuses unknown keys.
import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';

const text = (max: number): z.ZodString => z.string().min(1).max(max);
export const id = text(255).optional();

export type TextObject =
  { type: 'plain_text'; text: string; emoji?: boolean } | { type: 'mrkdwn'; text: string; verbatim?: boolean };

export function plainText(max: number): z.ZodType<TextObject> {
  return z.strictObject({ type: z.literal('plain_text'), text: text(max), emoji: z.boolean().optional() });
}

export function anyText(max: number): z.ZodType<TextObject> {
  return z.discriminatedUnion('type', [
    z.strictObject({ type: z.literal('plain_text'), text: text(max), emoji: z.boolean().optional() }),
    z.strictObject({ type: z.literal('mrkdwn'), text: text(max), verbatim: z.boolean().optional() }),
  ]);
}

export function allDifferent(values: (string | undefined)[]): boolean {
  const given = values.filter((value) => value !== undefined);
  return new Set(given).size === given.length;
}

const buttonStyle = z.enum(['primary', 'danger']).optional();

export const button = z.strictObject({
  type: z.literal('button'),
  action_id: id,
  text: plainText(75),
  value: text(2000).optional(),
  url: text(3000).optional(),
  style: buttonStyle,
  accessibility_label: text(75).optional(),
  confirm: z
    .strictObject({
      title: plainText(100),
      text: anyText(300),
      confirm: plainText(30),
      deny: plainText(30),
      style: buttonStyle,
    })
    .optional(),
});

const menuOption = z.strictObject({ text: plainText(75), value: text(150), description: plainText(75).optional() });
const listOption = menuOption.extend({ text: anyText(75), description: anyText(75).optional() });
const listOptions = z.array(listOption).min(1).max(10);
const menuOptions = z.array(menuOption).min(1).max(100);
const count = z.int().min(1).optional();
const numeral = z
  .string()
  .regex(/^-?\d+(\.\d+)?$/)
  .optional();

const focusable = { action_id: id, focus_on_load: z.boolean().optional() };
const field = { ...focusable, placeholder: plainText(150).optional() };
const menu = {
  ...field,
  options: menuOptions.optional(),
  option_groups: z
    .array(z.strictObject({ label: plainText(75), options: menuOptions }))
    .min(1)
    .max(100)
    .optional(),
};

const anyInput = z.discriminatedUnion('type', [
  z.strictObject({
    type: z.literal('plain_text_input'),
    ...field,
    initial_value: z.string().max(3000).optional(),
    multiline: z.boolean().optional(),
    min_length: z.int().min(0).max(3000).optional(),
    max_length: z.int().min(1).max(3000).optional(),
  }),
  z.strictObject({
    type: z.literal('number_input'),
    ...field,
    is_decimal_allowed: z.boolean(),
    initial_value: numeral,
    min_value: numeral,
    max_value: numeral,
  }),
  z.strictObject({ type: z.literal('static_select'), ...menu, initial_option: menuOption.optional() }),
  z.strictObject({
    type: z.literal('multi_static_select'),
    ...menu,
    initial_options: menuOptions.optional(),
    max_selected_items: count,
  }),
  z.strictObject({ type: z.literal('users_select'), ...field, initial_user: id }),
  z.strictObject({
    type: z.literal('multi_users_select'),
    ...field,
    initial_users: z.array(text(255)).optional(),
    max_selected_items: count,
  }),
  z.strictObject({
    type: z.literal('checkboxes'),
    ...focusable,
    options: listOptions,
    initial_options: listOptions.optional(),
  }),
  z.strictObject({
    type: z.literal('radio_buttons'),
    ...focusable,
    options: listOptions,
    initial_option: listOption.optional(),
  }),
  z.strictObject({ type: z.literal('datepicker'), ...field, initial_date: z.iso.date().optional() }),
  z.strictObject({
    type: z.literal('timepicker'),
    ...field,
    initial_time: z.iso.time({ precision: -1 }).optional(),
    timezone: id,
  }),
  z.strictObject({
    type: z.literal('file_input'),
    action_id: id,
    filetypes: z.array(text(255)).optional(),
    max_files: z.int().min(1).max(10).optional(),
  }),
]);

export type Button = z.infer<typeof button>;
export type Option = z.infer<typeof listOption>;
export type InputElement = z.infer<typeof anyInput>;

export function offeredOptions(element: InputElement): Option[] {
  if ('option_groups' in element && element.option_groups) {
    return element.option_groups.flatMap((group) => group.options);
  }
  return ('options' in element && element.options) || [];
}

export function initialOptions(element: InputElement): Option[] {
  if ('initial_option' in element && element.initial_option) return [element.initial_option];
  return ('initial_options' in element && element.initial_options) || [];
}

function optionProblem(element: InputElement): string | undefined {
  const offered = offeredOptions(element);
  const initial = initialOptions(element);
  const offers = (options: Option[], wanted: Option): boolean =>
    options.some((option) => option.value === wanted.value && isDeepStrictEqual(option, wanted));

  if (!allDifferent(offered.map((option) => option.value))) return 'option values must be unique';
  if (!initial.every((option) => offers(offered, option))) return 'an initial option must copy an offered one exactly';
  if (element.type !== 'static_select' && element.type !== 'multi_static_select') return undefined;
  if (!element.options === !element.option_groups) return 'give either options or option_groups';
  const groups = element.option_groups?.filter((group) => initial.some((option) => offers(group.options, option)));
  return groups && groups.length > 1 ? 'initial options must come from one group' : undefined;
}

export const inputElement = anyInput.superRefine((element, context) => {
  const message = optionProblem(element);
  if (message) context.addIssue({ code: 'custom', message });
});
