import { readFileSync } from 'node:fs';

/** The text under a heading of a page in docs/. */
export function docSection(page: string, heading: string) {
  const text = readFileSync(new URL(`../../docs/${page}`, import.meta.url), 'utf8');
  const section = text.split(`\n## ${heading}\n`)[1];
  if (!section) throw new Error(`docs/${page} has no heading "${heading}"`);
  return section;
}

/** The rows of the first table under that heading. */
export function docTable(page: string, heading: string) {
  const table = /^(\|.*\n)+/m.exec(docSection(page, heading))![0];
  return table
    .trim()
    .split('\n')
    .slice(2)
    .map((row) =>
      row
        .split('|')
        .slice(1, -1)
        .map((cell) => cell.trim()),
    );
}
