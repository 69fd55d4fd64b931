// A modal's fields as a person knows them: by their labels and the texts of their options.
import { type InputBlock, inputsOf } from '../block-kit/blocks.js';
import { type InputElement, type Option, offeredOptions } from '../block-kit/elements.js';
import { blockText } from '../block-kit/reading.js';
import type { OpenView } from '../views.js';
import type { Workspace } from '../workspace.js';

const MAX_FILE_BYTES = 10 * 1024 * 1024;

export interface Upload {
  name: string;
  content: string | Uint8Array;
}

/** Text, a number, an option's text, a person's name or id, or a file; a list of them; or null to empty the field. */
export type Entry = string | number | Upload | (string | Upload)[] | null;

export interface SeenField {
  label: string;
  blockId: string;
  type: InputElement['type'];
  optional: boolean;
  options: string[];
  /** What it holds now, as it reads: a list where several can be chosen, else one text or null. */
  value: string | string[] | null;
}

const holdsSeveral = ({ type }: InputElement): boolean => /^(multi_|checkboxes|file_input)/.test(type);

function optionText({ text }: Option, workspace: Workspace): string {
  return blockText({ type: 'section', text }, workspace.nameOf);
}

/** The things that read exactly so or, failing that, start so and read alike. */
export function named<T>(things: T[], nameOf: (thing: T) => string, wanted: string, kind: string): [T, ...T[]] {
  const exact = things.filter((thing) => nameOf(thing) === wanted);
  const close = things.filter((thing) => nameOf(thing).startsWith(wanted));
  if (exact.length > 0) return exact as [T, ...T[]];
  if (new Set(close.map(nameOf)).size === 1) return close as [T, ...T[]];
  throw new Error(`No ${kind} reads "${wanted}". There are: ${things.map(nameOf).join(' | ') || 'none'}`);
}

export function storeUpload({ name, content }: Upload, workspace: Workspace): string {
  const bytes = Buffer.from(content);
  if (bytes.length > MAX_FILE_BYTES) throw new Error(`${name} is over Slack's limit of 10 MB.`);
  return workspace.addFile(name, bytes).id;
}

function answerFor({ element, label }: InputBlock, entry: string | number | Upload, workspace: Workspace): string {
  if ((typeof entry === 'object') !== (element.type === 'file_input')) {
    throw new Error(`"${label.text}" is a ${element.type}: only a file_input takes { name, content }.`);
  }
  if (typeof entry === 'object') return storeUpload(entry, workspace);
  const text = String(entry);
  if (element.type.endsWith('users_select') && !workspace.users.has(text)) {
    return named([...workspace.users.values()], (user) => user.name, text.replace(/^@/, ''), 'person')[0].id;
  }
  const options = offeredOptions(element);
  if (options.length === 0) return text;
  return named(options, (option) => optionText(option, workspace), text, `option of "${label.text}"`)[0].value;
}

export function fillIn(open: OpenView, entries: Record<string, Entry>, workspace: Workspace): void {
  for (const [label, entry] of Object.entries(entries)) {
    const [input] = named(inputsOf(open.view.blocks), (each) => each.label.text, label, 'field');
    const given = entry === null || entry === '' ? [] : [entry].flat();
    open.answers[input.block_id ?? ''] = given.map((each) => answerFor(input, each, workspace));
  }
}

export function fieldsOf({ view, answers }: OpenView, workspace: Workspace): SeenField[] {
  return inputsOf(view.blocks).map(({ block_id = '', label, element, optional = false }) => {
    const options = new Map(offeredOptions(element).map((option) => [option.value, optionText(option, workspace)]));
    const texts = (answers[block_id] ?? []).map((value) => {
      if (element.type === 'file_input') return workspace.file(value).name;
      return element.type.endsWith('users_select') ? workspace.nameOf(value) : (options.get(value) ?? value);
    });
    const value = holdsSeveral(element) ? texts : (texts[0] ?? null);
    return {
      label: label.text,
      blockId: block_id,
      type: element.type,
      optional,
      options: [...options.values()],
      value,
    };
  });
}

export function errorsByLabel({ view, errors }: OpenView): Record<string, string> {
  const labels = new Map(inputsOf(view.blocks).map((input) => [input.block_id, input.label.text]));
  return Object.fromEntries(Object.entries(errors).map(([blockId, error]) => [labels.get(blockId), error]));
}
