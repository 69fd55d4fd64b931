import type { ViewOutput } from '@slack/bolt';
import type { InputBlock, MultiStaticSelect, MultiUsersSelect } from '@slack/types';
import { InputError } from '../../rota/input-error.js';
import { tidy } from '../../rota/text/names.js';
import { ANSWER } from './fields.js';

/** Messages to show beside a form's fields, by their ids. */
export class FieldErrors extends Error {
  constructor(readonly byField: Record<string, string>) {
    super('A form has errors');
  }
}

/** Runs a reader for each field, named by its id, so that every mistake is shown at once and beside its own field. */
export function readFields<Values>(readers: { [Id in keyof Values]: () => Values[Id] }): Values {
  const values: Record<string, unknown> = {};
  const errors: Record<string, string> = {};
  for (const [id, read] of Object.entries<() => unknown>(readers)) {
    try {
      values[id] = read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      errors[id] = error.message;
    }
  }
  if (Object.keys(errors).length > 0) throw new FieldErrors(errors);
  return values as Values;
}

/** `readFields` for only the fields that the form showed. The caller leaves the others as they are. */
export function readShown<Values>(
  answers: Answers,
  readers: { [Id in keyof Values]: () => Values[Id] },
): Partial<Values> {
  const shown = Object.entries<() => unknown>(readers).filter(([id]) => answers.has(id));
  return readFields(Object.fromEntries(shown)) as Partial<Values>;
}

/** What was entered in a form, by field id. */
export class Answers {
  private readonly values: ViewOutput['state']['values'];

  constructor(private readonly view: ViewOutput) {
    this.values = view.state.values;
  }

  /** A field is missing if it is behind More options, or if the form was opened before an upgrade. */
  has(id: string): boolean {
    return this.view.blocks.some(({ block_id }) => block_id === id);
  }

  /** As it was typed, line breaks and all. */
  raw(id: string): string {
    const answer = this.values[id]?.[ANSWER];
    const picked = answer?.selected_option?.value ?? answer?.selected_date ?? answer?.selected_time;
    return answer?.value ?? picked ?? answer?.selected_user ?? '';
  }

  text(id: string): string {
    return tidy(this.raw(id));
  }

  /** Null if the field is empty. */
  optional<Value>(id: string, parse: (text: string) => Value): Value | null {
    return this.text(id) === '' ? null : parse(this.text(id));
  }

  choice<Value extends string>(id: string, offered: readonly Value[]): Value {
    const value = offered.find((candidate) => candidate === this.raw(id));
    if (value === undefined) throw new InputError('Choose one of these.');
    return value;
  }

  list(id: string): string[] {
    const answer = this.values[id]?.[ANSWER];
    return answer?.selected_users ?? answer?.selected_options?.map(({ value }) => value) ?? [];
  }

  /** Lays the additions and removals made in a field over `current`, which may have changed since it opened. */
  appliedTo(id: string, current: string[]): string[] {
    const field = this.view.blocks.find(({ block_id }) => block_id === id) as InputBlock | undefined;
    const element = field?.element as Partial<Omit<MultiUsersSelect, 'type'> & Omit<MultiStaticSelect, 'type'>>;
    const shown = element?.initial_users ?? element?.initial_options?.map(({ value }) => value) ?? [];
    const chosen = this.list(id);
    const kept = current.filter((value) => chosen.includes(value) || !shown.includes(value));
    return [...new Set([...kept, ...chosen.filter((value) => !shown.includes(value))])];
  }

  among<Value extends string>(id: string, offered: readonly Value[]): Value[] {
    const chosen = this.list(id);
    return offered.filter((value) => chosen.includes(value));
  }

  file(id: string): { name: string; url: string; size: number } | undefined {
    const file = this.values[id]?.[ANSWER]?.files?.[0];
    return file && { name: file.name, url: file.url_private_download, size: file.size ?? 0 };
  }
}
