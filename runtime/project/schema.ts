// The keys of sinker.toml. docs/project.md describes each one.
import * as z from 'zod';
import { AXIS_NAMES } from '../../dsl/blocks/blocks.js';
import { gapTables } from '../gap/settings.js';
import { cycleProblem } from './settings.js';
import { durationNs } from './duration-key.js';
import { fieldbusTables } from './fieldbus/schema.js';
import { punchTable } from './punch-table.js';

const cycleNs = durationNs.superRefine((ns, context) => {
  const problem = cycleProblem(ns);
  if (problem) context.addIssue(problem);
});

const name = z.string().min(1, 'must not be empty');
const positive = z.number().positive();

const axis = z.strictObject({
  velocity: positive.optional(),
  acceleration: positive.optional(),
  jerk: positive.optional(),
  limits: z
    .tuple([z.number(), z.number()], 'must be two numbers, such as [-1000, 1000]')
    .refine(([low, high]) => low < high, { error: 'must give the lower limit first', abort: true })
    .refine(([low, high]) => low <= 0 && high >= 0, 'must include 0, where the axis starts')
    .optional(),
});

const task = z.strictObject({
  name: name.optional(),
  period: durationNs.optional(),
  priority: z.int().min(0).default(0),
  watchdog: durationNs.optional(),
  programs: z.array(name).min(1, 'must name a PROGRAM'),
});

const motion = z.strictObject({
  core: z.boolean().optional(),
  history_blocks: z.int().min(16).max(1_000_000).optional(),
});

const safeValue = z.union(
  [z.boolean(), z.number(), z.string()],
  'must be true, false, a number or a text; a name with a dot needs quotes, as in "main.pump" = false',
);

const library = z.strictObject({
  namespace: z
    .string()
    .regex(/^[a-z]\w*$/i, 'must be an ST name, such as "DeepRibs"')
    .optional(),
  version: name.optional(),
});

export const projectSchema = z.strictObject({
  sources: z.array(name).optional(),
  libraries: z.array(name).default([]),
  library: library.optional(),
  job: name.optional(),
  technology: name.optional(),
  cycle: cycleNs.optional(),
  watchdog: durationNs.optional(),
  axes: z
    .strictObject(Object.fromEntries(AXIS_NAMES.map((key) => [key, axis.optional()])))
    .optional(),
  motion: motion.optional(),
  ...gapTables,
  ...fieldbusTables,
  punch: punchTable.optional(),
  task: z.array(task, 'must be a list of tables: write [[task]]').default([]),
  safe: z.record(z.string(), safeValue).default({}),
});

export type ProjectKeys = z.output<typeof projectSchema>;
