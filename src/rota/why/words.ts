import { fromThousandths } from '../thousandths.js';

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

/** To every stored digit: for sums that must add up. */
export function exactly(thousandths: number): string {
  return String(fromThousandths(thousandths));
}

export function bounded(lines: string[], most: number = MOST_LINES): string[] {
  return lines.length > most ? [...lines.slice(0, most), `…and ${lines.length - most} more.`] : lines;
}
