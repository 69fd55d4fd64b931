import { fromThousandths } from '../fairness/thousandths.js';

const MOST_NAMES = 4;
const MOST_LINES = 12;

export interface Section {
  heading: string;
  lines: string[];
}

export interface Names {
  choreName(id: string): string;
  groupName(id: string): string;
  dayName(label: string): string;
}

/** "1 chore", "2 chores". */
export function counted(count: number, one: string, many: string = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}

/** To one decimal: for sentences. */
export function roughly(value: number): number {
  return Math.round(value * 10) / 10;
}

/** To every stored digit: for sums that must add up. */
export function exactly(thousandths: number): string {
  return String(fromThousandths(thousandths));
}

/** "A", "A and B", "A, B, C, D and 12 more". */
export function listed(names: readonly string[], most: number = MOST_NAMES): string {
  const shown = names.length > most ? [...names.slice(0, most), `${names.length - most} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : shown.join('');
}

export function bounded(lines: string[], most: number = MOST_LINES): string[] {
  return lines.length > most ? [...lines.slice(0, most), `…and ${lines.length - most} more.`] : lines;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
