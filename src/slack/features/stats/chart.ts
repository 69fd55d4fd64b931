import type { Block } from '../../blocks/layout.js';
import { clip } from '../../blocks/text.js';

/** Slack's limits. */
export const MOST_BARS = 20;
const LONGEST_LABEL = 20;

/** Only a message can show it, so a screen that has one needs a `fallback`. Each series has a value for each label. */
export function barChart(title: string, labels: string[], series: Record<string, number[]>): Block {
  const clipped = labels.map((label) => clip(label || '?', LONGEST_LABEL));
  // Slack refuses a label that is there twice.
  const categories = clipped.map((label, at) =>
    clipped.indexOf(label) === clipped.lastIndexOf(label) ? label : `${clip(label, LONGEST_LABEL - 5)} (${at + 1})`,
  );
  return {
    type: 'data_visualization',
    title,
    chart: {
      type: 'bar',
      series: Object.entries(series).map(([name, values]) => ({
        name,
        data: categories.map((label, at) => ({ label, value: values[at] ?? 0 })),
      })),
      axis_config: { categories },
    },
  };
}
