// The round numbers along the scale of a chart or a drawing.

/** The least step of 1, 2 or 5 times a power of ten that is `least` or more. */
export function roundStep(least: number): number {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * ([1, 2, 5].find((factor) => factor * decade >= least) ?? 10);
}

/** The multiples of a round step from `low` to `high`. */
export function ticksBetween(low: number, high: number, leastStep: number): number[] {
  const step = roundStep(leastStep);
  const first = Math.ceil(low / step - 1e-9);
  const length = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length }, (_, at) => Number(((first + at) * step).toPrecision(12)));
}
