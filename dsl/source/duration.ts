const NS_PER_UNIT: Readonly<Record<string, number>> = {
  d: 86_400e9,
  h: 3_600e9,
  min: 60e9,
  m: 60e9,
  s: 1e9,
  ms: 1e6,
  us: 1e3,
  µs: 1e3,
  μs: 1e3,
  ns: 1,
};

const PART = /(\d+(?:\.\d+)?|\.\d+)\s*(min|ms|us|µs|μs|ns|d|h|m|s)\s*/gy;

/** Reads `250us`, `1m30s` or `T#1.5s`, in any letter case, to the nearest ns. It needs a unit. */
export function parseDurationNs(text: string): number | undefined {
  const body = text
    .trim()
    .toLowerCase()
    .replace(/^l?t(ime)?#/, '')
    .replaceAll('_', '');
  const parts = [...body.matchAll(PART)];
  if (parts.length === 0 || parts.map(([whole]) => whole).join('') !== body) return undefined;
  return parts.reduce(
    (sum, [, amount, unit = '']) => sum + Math.round(Number(amount) * (NS_PER_UNIT[unit] ?? 0)),
    0,
  );
}

/** Writes a duration in the largest unit, up to seconds, that keeps it whole. */
export function formatDuration(ns: number): string {
  const unit = ['s', 'ms', 'us'].find((name) => ns % (NS_PER_UNIT[name] ?? 1) === 0) ?? 'ns';
  return `${ns / (NS_PER_UNIT[unit] ?? 1)}${unit}`;
}
