// The tables of sinker.toml that set up the simulated gap. docs/gap.md explains each key.
import * as z from 'zod';
import { parseDurationNs } from '../../dsl/source/duration.js';

function between(least: number, most: number) {
  const message = `must be a number from ${least} to ${most}`;
  return z.number(message).min(least, message).max(most, message);
}

/** A time such as "100us", as a number of microseconds. */
function microseconds(least: string, most: string) {
  const inUs = (text: string) => (parseDurationNs(text) ?? NaN) / 1000;
  const message = `must be a time in quotes, from "${least}" to "${most}"`;
  return z
    .string(message)
    .transform(inUs)
    .refine((us) => us >= inUs(least) && us <= inUs(most), message);
}

const coordinate = between(-100_000, 100_000);

const sides = z
  .tuple([coordinate, coordinate], 'must be two numbers, such as [-20, 20]')
  .refine(([low, high]) => low < high, 'must give the lesser side first');

const diameter = between(0.01, 2000);

const bore = z.strictObject({
  centre: z.tuple([coordinate, coordinate], 'must be X and Y, such as [10, 0]'),
  diameter,
  depth: between(0.001, 100_000).optional(),
});

const ball = z.strictObject({
  centre: z.tuple([coordinate, coordinate, coordinate], 'must be X, Y and Z, such as [10, 0, 5]'),
  diameter,
});

const workpiece = z.strictObject({
  top: coordinate.default(0),
  x: sides.optional(),
  y: sides.optional(),
  bore: z.array(bore, 'must be written [[workpiece.bore]]').optional(),
  ball: z.array(ball, 'must be written [[workpiece.ball]]').optional(),
});

/** The cost of a cycle grows with the ratio of a rectangle's sides. */
const GREATEST_ASPECT = 1000;

const electrode = z
  .strictObject({
    shape: z.enum(['round', 'rectangle'], 'must be "round" or "rectangle"').default('round'),
    size: z.array(between(0.01, 2000), 'must be a list, such as [10] or [10, 20]').optional(),
    wear: between(0, 1).default(0.01),
  })
  .transform(({ shape, size = shape === 'round' ? [10] : [10, 10], wear }, context) => {
    const refuse = (message: string) =>
      context.addIssue({ code: 'custom', path: ['size'], message });
    if (shape === 'round' && size.length !== 1) {
      refuse('must hold one number, the diameter; for two sides, set shape = "rectangle"');
    } else if (shape === 'rectangle' && size.length !== 2) {
      refuse('must hold the two sides of the rectangle, such as [10, 20]');
    } else if (Math.max(...size) > GREATEST_ASPECT * Math.min(...size)) {
      refuse(`must not have one side more than ${GREATEST_ASPECT} times the other`);
    }
    return { shape, size, wear };
  });

/** model.cc holds ST to the same ranges. */
const generator = z.strictObject({
  amps: between(0, 1000).default(10),
  on_time: microseconds('10ns', '100ms').default(100),
  off_time: microseconds('10ns', '100ms').default(36),
  open_volts: between(1, 1000).default(100),
});

const gap = z.strictObject({
  ignition_delay: microseconds('1ns', '1s').default(50),
  ignition_gap: between(0.001, 1).default(0.03),
  ignition_volts: between(1, 1000).default(100),
  ignition_exponent: between(1, 20).default(6),
  ignition_debris: between(0.0001, 1000).default(0.02),
  ignition_debris_exponent: between(0, 10).default(1.5),
  open_delay: microseconds('1ns', '1s').default(500),
  arc_delay: microseconds('0us', '1s').default(1),
  arc_debris: between(0, 1000).default(0.1),
  arc_spread: between(0.0001, 1000).default(0.015),
  short_gap: between(0, 1).default(0.002),
  short_debris: between(0, 1000).default(0.2),
  short_spread: between(0.0001, 1000).default(0.015),
  normal_volts: between(0, 1000).default(25),
  arc_volts: between(0, 1000).default(18),
  short_volts: between(0, 1000).default(0),
  removal: between(0, 10).default(0.002),
  arc_removal: between(0, 1).default(0.2),
  settle_time: microseconds('1us', '1h').default(1e6),
  settle_time_per_mm: microseconds('0s', '1h').default(1e6),
  flush_share: between(0, 1).default(0.9),
  flush_height: between(0.001, 1000).default(0.2),
  flush_height_per_mm: between(0, 1000).default(0.25),
  flush_speed: between(0, 10_000).default(30),
  wall_reach: between(0.001, 10).default(0.03),
  floor_reach: between(0, 10).default(0.2),
  roughness: between(0, 1000).default(0.4),
  roughness_time_exponent: between(0, 10).default(0.3),
  roughness_amps_exponent: between(0, 10).default(0.4),
  crash_depth: between(0, 10).default(0.01),
  overtravel: between(0, 10).default(0.1),
  resolution: between(0.0001, 0.01).default(0.0005),
  sections: between(8, 1024).int('must be a whole number').default(32),
});

/** The gap's part of the project file's schema. */
export const gapTables = {
  workpiece: workpiece.optional(),
  electrode: electrode.optional(),
  generator: generator.optional(),
  gap: gap.optional(),
};

/** The four tables with their defaults filled in. Lengths are mm and times are microseconds. */
export interface GapSettings {
  readonly workpiece: z.output<typeof workpiece>;
  readonly electrode: z.output<typeof electrode>;
  readonly generator: z.output<typeof generator>;
  readonly gap: z.output<typeof gap>;
}

type GapTables = { readonly [Table in keyof GapSettings]?: GapSettings[Table] | undefined };

/** The gap model's settings, or undefined for a dry run: a project with no workpiece. */
export function gapSettings(tables: GapTables): GapSettings | undefined {
  if (!tables.workpiece) return undefined;
  return {
    workpiece: tables.workpiece,
    electrode: tables.electrode ?? electrode.parse({}),
    generator: tables.generator ?? generator.parse({}),
    gap: tables.gap ?? gap.parse({}),
  };
}

/** What a [generator] table gives the global `generator` at the start, be it simulated or real. */
export function generatorStartValues({ generator }: GapTables): Record<string, number> {
  if (!generator) return {};
  return {
    'generator.amps': generator.amps,
    'generator.onTimeUs': generator.on_time,
    'generator.offTimeUs': generator.off_time,
    'generator.openVolts': generator.open_volts,
  };
}
