const MOST_NAMES = 4;

/** "1 chore", "2 chores". */
export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** To one decimal: for sentences. */
export function roughly(value: number): number {
  return Math.round(value * 10) / 10;
}

/** "a, b and c" */
export function listWords(words: readonly string[], conjunction: 'and' | 'or' = 'and'): string {
  return words.length < 2 ? words.join('') : `${words.slice(0, -1).join(', ')} ${conjunction} ${words.at(-1)}`;
}

/** "A, B, C, D and 12 more" */
export function listed(names: readonly string[], most: number = MOST_NAMES, conjunction: 'and' | 'or' = 'and'): string {
  return listWords(names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names, conjunction);
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
