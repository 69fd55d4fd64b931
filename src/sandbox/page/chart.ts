// Draws a data_visualization block as SVG.
import type { ChartBlock, Pie, Plot } from '../block-kit/chart.js';
import { h } from './dom.js';

const WIDTH = 360;
const HEIGHT = 255;
/** The plot's edges, with room for the values on its left and the slanted categories below. */
const [LEFT, TOP, BOTTOM] = [44, 10, 160];

const colour = (index: number): string => `hsl(${(205 + index * 150 + Math.floor(index / 4) * 15) % 360} 60% 42%)`;

function shape(tag: string, attributes: Record<string, string | number>, ...children: (Node | string)[]): SVGElement {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.append(...children);
  return element;
}

const tooltip = (label: string, value: number): SVGElement => shape('title', {}, `${label}: ${value}`);

/** Each slice is a dash in the outline of a circle, which is thick enough to fill it. */
function drawPie({ segments }: Pie): SVGElement[] {
  const pathLength = segments.reduce((total, { value }) => total + value, 0);
  const circle = { cx: WIDTH / 2, cy: HEIGHT / 2, r: 50, 'stroke-width': 100, fill: 'none', pathLength };
  let before = 0;
  return segments.map(({ label, value }, index) => {
    const dash = { 'stroke-dasharray': `${value} ${pathLength}`, 'stroke-dashoffset': -before };
    before += value;
    return shape('circle', { ...circle, ...dash, stroke: colour(index) }, tooltip(label, value));
  });
}

function drawPlot({ type, series, axis_config: { categories } }: Plot): SVGElement[] {
  const values = series.flatMap(({ data }) => data.map(({ value }) => value));
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const step = (WIDTH - LEFT) / categories.length;
  const x = (label: string): number => LEFT + step * (categories.indexOf(label) + 0.5);
  const y = (value: number): number => BOTTOM - ((BOTTOM - TOP) * (value - least)) / (most - least || 1);

  const grid = [...new Set([least, 0, most])].flatMap((value) => [
    shape('line', { x1: LEFT, x2: WIDTH, y1: y(value), y2: y(value) }),
    shape('text', { x: LEFT - 6, y: y(value) + 4 }, String(Number(value.toPrecision(3)))),
  ]);
  const labels = categories.map((label) =>
    shape('text', { transform: `translate(${x(label)} ${BOTTOM + 14}) rotate(-40)` }, label),
  );
  const marks = series.flatMap(({ data }, index) => {
    const width = (step * 0.8) / series.length;
    if (type === 'bar') {
      return data.map(({ label, value }) => {
        const box = { x: x(label) - step * 0.4 + width * index, y: Math.min(y(value), y(0)), width };
        return shape('rect', { ...box, height: Math.abs(y(value) - y(0)), fill: colour(index) }, tooltip(label, value));
      });
    }
    const line = data.toSorted((a, b) => x(a.label) - x(b.label)).map(({ label, value }) => `${x(label)},${y(value)}`);
    const points = type === 'area' ? [`${LEFT + step / 2},${y(0)}`, ...line, `${WIDTH - step / 2},${y(0)}`] : line;
    const fill = { fill: type === 'area' ? colour(index) : 'none', 'fill-opacity': 0.25 };
    return shape('polyline', { points: points.join(' '), stroke: colour(index), 'stroke-width': 2, ...fill });
  });
  return [...grid, ...labels, ...marks];
}

export function drawChart({ title, chart }: ChartBlock): HTMLElement {
  const isPie = chart.type === 'pie';
  const names = isPie ? chart.segments.map(({ label }) => label) : chart.series.map(({ name }) => name);
  const axes = isPie ? [] : [chart.axis_config.y_label, chart.axis_config.x_label].filter(Boolean);
  const frame = { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: 'img', 'aria-label': title };
  return h(
    'figure',
    { class: 'chart' },
    h('figcaption', {}, title),
    shape('svg', frame, ...(isPie ? drawPie(chart) : drawPlot(chart))),
    h(
      'div',
      { class: 'context' },
      ...names.map((name, index) => h('span', {}, h('span', { style: `color: ${colour(index)}` }, '■ '), name)),
      axes.length > 0 && h('span', {}, axes.join(' by ')),
    ),
  );
}
