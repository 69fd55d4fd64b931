// The data_visualization block, with the limits that Slack's types give.
import { z } from 'zod';
import { allDifferent, id } from './elements.js';

const label = z.string().min(1).max(20);
const title = z.string().min(1).max(50);

const pie = z.strictObject({
  type: z.literal('pie'),
  segments: z
    .array(z.strictObject({ label, value: z.number().positive() }))
    .min(1)
    .max(12),
});

const points = z.array(z.strictObject({ label, value: z.number() }));

const plot = z
  .strictObject({
    type: z.enum(['bar', 'area', 'line']),
    series: z
      .array(z.strictObject({ name: label, data: points.min(1).max(20) }))
      .min(1)
      .max(12),
    axis_config: z.strictObject({
      categories: z.array(label).refine(allDifferent, 'categories must be unique'),
      x_label: title.optional(),
      y_label: title.optional(),
    }),
  })
  .refine(({ series }) => allDifferent(series.map(({ name }) => name)), 'series names must be unique')
  .refine(
    ({ series, axis_config: { categories } }) =>
      series.every(
        ({ data }) =>
          data.length === categories.length && categories.every((each) => data.some((point) => point.label === each)),
      ),
    'each series needs one point for every category',
  );

export const chartBlock = z.strictObject({
  type: z.literal('data_visualization'),
  block_id: id,
  title,
  chart: z.discriminatedUnion('type', [pie, plot]),
});

export type ChartBlock = z.infer<typeof chartBlock>;
export type Pie = z.infer<typeof pie>;
export type Plot = z.infer<typeof plot>;
