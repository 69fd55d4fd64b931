import { amountText, balanceText } from '../../rota/measure.js';
import type { Comparison, Outcome } from '../../rota/simulation/outcome.js';
import type { Team } from '../../rota/simulation/team.js';
import { legend, memberFigures, memberHeadings, memberLabel, teamMeasure, title, totals } from './figures.js';
import { STYLE } from './style.js';

const LEGEND = '<p class="legend"><span class="fair">Fair Chores</span> <span class="robin">Round-robin</span></p>';

/** One page that needs no script and loads nothing. */
export function yearHtml(comparison: Comparison): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Fair Chores: ${title(comparison)}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>Fair Chores beside round-robin</h1>
<p>${title(comparison)}. Round-robin gives each chore to the next person who is in and can do it.</p>
${table(['', 'Fair Chores', 'Round-robin'], totals(comparison))}
<h2>Ahead and behind, week by week</h2>
<p>Each band runs from the person furthest behind their fair share to the one furthest ahead. Thinner is fairer.</p>
${LEGEND}
${spreadChart(comparison)}
<h2>Chores off each person's list, or over a cap</h2>
${LEGEND}
${unwantedChart(comparison)}
<h2>Each person at the end</h2>
<p>${legend(comparison.team).join(' ')}</p>
<div class="pair">
<section><h3 class="fair">Fair Chores</h3>${membersTable(comparison.team, comparison.fair)}</section>
<section><h3 class="robin">Round-robin</h3>${membersTable(comparison.team, comparison.roundRobin)}</section>
</div>
</main>
</body>
</html>
`;
}

function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

function row(cells: string[], scope: 'col' | 'row'): string {
  const cell = (text: string, column: number): string =>
    scope === 'col' || column === 0 ? `<th scope="${scope}">${escaped(text)}</th>` : `<td>${escaped(text)}</td>`;
  return `<tr>${cells.map(cell).join('')}</tr>`;
}

function table(head: string[], rows: string[][]): string {
  const body = rows.map((cells) => row(cells, 'row')).join('\n');
  return `<table><thead>${row(head, 'col')}</thead><tbody>\n${body}\n</tbody></table>`;
}

function membersTable(team: Team, outcome: Outcome): string {
  const rows = team.members.map((member) => [memberLabel(member), ...memberFigures(team, outcome, member.id)]);
  return table(['Person', ...memberHeadings(team)], rows);
}

/** The labels are HTML around a stretched drawing, so that they stay legible on a phone. */
function spreadChart({ team, fair, roundRobin }: Comparison): string {
  const measure = teamMeasure(team);
  const weeks = fair.spread.length;
  const top = Math.ceil(Math.max(1, fair.furthest, roundRobin.furthest));
  const band = ({ spread }: Outcome, kind: string): string => {
    const upper = spread.map(({ ahead }, index) => `${index + 1},${(-ahead).toFixed(2)}`);
    const lower = spread.map(({ behind }, index) => `${index + 1},${behind.toFixed(2)}`).reverse();
    return `<polygon class="${kind}" points="0,0 ${[...upper, ...lower].join(' ')}"/>`;
  };
  const edge = (points: number): string => balanceText(measure, points, true).replaceAll(' ', '<br>');
  const description = `At most ${amountText(measure, fair.furthest)} ahead or behind; with round-robin, ${amountText(measure, roundRobin.furthest)}`;
  return `<div class="spread">
<div class="points"><span>${edge(top)}</span><span>level</span><span>${edge(-top)}</span></div>
<svg viewBox="0 ${-top} ${weeks} ${2 * top}" preserveAspectRatio="none" role="img" aria-label="${description}">
${band(roundRobin, 'robin')}
${band(fair, 'fair')}
<line x2="${weeks}"/>
</svg>
<div class="weeks"><span>Start</span><span>Week ${weeks}</span></div>
</div>`;
}

function unwantedChart({ team, fair, roundRobin }: Comparison): string {
  const most = Math.max(1, ...team.members.flatMap(({ id }) => [fair.of(id).unwanted, roundRobin.of(id).unwanted]));
  const bar = (count: number, kind: string): string =>
    `<div class="${kind}"><i style="width:${((85 * count) / most).toFixed(1)}%"></i>${count}</div>`;
  const rows = team.members.map(
    ({ id }) =>
      `<dt>${escaped(id)}</dt><dd>${bar(fair.of(id).unwanted, 'fair')}${bar(roundRobin.of(id).unwanted, 'robin')}</dd>`,
  );
  return `<dl class="bars">\n${rows.join('\n')}\n</dl>`;
}
