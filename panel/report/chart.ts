// Charts as SVG.
import { ticksBetween } from '../observe/ticks.js';
import { type Markup, markup, through } from './markup.js';
import type { Bin, Series } from './series.js';

export type Range = readonly [low: number, high: number];
export type Place = (x: number, y: number) => [number, number];

export const INK = '#1767b3';
const MARGIN = { left: 62, right: 20, top: 8, bottom: 24 };

/** The range of some values with room around it. A constant gets a range all the same. */
export function rangeOf(values: readonly number[]): Range {
  if (values.length === 0) return [0, 1];
  const low = values.reduce((a, b) => Math.min(a, b));
  const high = values.reduce((a, b) => Math.max(a, b));
  const least = Math.max(Math.abs(low), Math.abs(high)) * 1e-9;
  const room = high - low > least ? high / 20 - low / 20 : Math.abs(high) / 10 || 1;
  return [low - room, high + room];
}

interface Frame {
  readonly caption: string;
  readonly width: number;
  readonly height: number;
  readonly x: Range;
  readonly y: Range;
  /** The names of the places 0, 1, 2 and so on across, in place of a scale. */
  readonly labels?: readonly string[];
}

export function plotSize({ width, height }: Pick<Frame, 'width' | 'height'>): [number, number] {
  return [width - MARGIN.left - MARGIN.right, height - MARGIN.top - MARGIN.bottom];
}

/** A frame that holds both ranges, with one scale for the two. */
export function toScale(size: Pick<Frame, 'width' | 'height'>, x: Range, y: Range) {
  const [wide, tall] = plotSize(size);
  const perPixel = Math.max((x[1] - x[0]) / wide, (y[1] - y[0]) / tall);
  const widened = ([low, high]: Range, pixels: number): Range => [
    (low + high - pixels * perPixel) / 2,
    (low + high + pixels * perPixel) / 2,
  ];
  return { ...size, x: widened(x, wide), y: widened(y, tall) };
}

function ticksOf([low, high]: Range, mostParts: number): number[] {
  return ticksBetween(low, high, (high - low) / mostParts);
}

/** A grid with its scales, and on it what `draw` makes. */
export function chart(frame: Frame, draw: (place: Place) => Markup): Markup {
  const { caption, width, height, x, y, labels } = frame;
  const [wide, high] = plotSize(frame);
  const place: Place = (across, up) => [
    MARGIN.left + (wide * (across - x[0])) / (x[1] - x[0]),
    MARGIN.top + (high * (y[1] - up)) / (y[1] - y[0]),
  ];
  const label = (tick: number) => (String(tick).length > 9 ? tick.toExponential() : tick);
  const across = ticksOf(x, wide / 70).filter((tick) => !labels || Number.isInteger(tick));
  const columns = across.map((tick) => {
    const [from, to] = [place(tick, y[0]), place(tick, y[1])];
    return markup`<path d="${through([from, to])}"/><text x="${from[0].toFixed(1)}" y="${height - 7}" text-anchor="middle" stroke="none">${labels?.[tick] ?? label(tick)}</text>`;
  });
  const rows = ticksOf(y, Math.max(3, high / 28)).map((tick) => {
    const [from, to] = [place(x[0], tick), place(x[1], tick)];
    return markup`<path d="${through([from, to])}"/><text x="${MARGIN.left - 7}" y="${(from[1] + 4).toFixed(1)}" text-anchor="end" stroke="none">${label(tick)}</text>`;
  });
  return markup`<figure><figcaption>${caption}</figcaption><svg role="img" aria-label="${caption}" viewBox="0 0 ${width} ${height}"><g stroke="#e6eaee">${columns}${rows}</g>${draw(place)}</svg></figure>\n`;
}

/** The mean as a line, in a band from the least to the greatest value. */
export function timeChart(title: string, { bins, binSeconds }: Series, seconds: number): Markup {
  const [unit, perUnit] = seconds > 18_000 ? ['h', 3600] : seconds > 300 ? ['min', 60] : ['s', 1];
  const runs: { time: number; bin: Bin }[][] = [[]];
  for (const [at, bin] of bins.entries()) {
    const time = Math.min((at + 1) * binSeconds, seconds) / perUnit;
    if (bin) runs.at(-1)?.push({ time, bin });
    else if (runs.at(-1)?.length) runs.push([]);
  }
  const y = rangeOf(runs.flat().flatMap(({ bin }) => [bin.least, bin.greatest]));
  const caption = `${title}, over machine time in ${unit}`;
  return chart({ caption, width: 900, height: 170, x: [0, seconds / perUnit || 1], y }, (place) => {
    const bands = runs.map((run) => {
      const upper = run.map(({ time, bin }) => place(time, bin.greatest));
      const lower = run.map(({ time, bin }) => place(time, bin.least));
      return through([...upper, ...lower.reverse()]);
    });
    const means = runs.map((run) =>
      through(run.map(({ time, bin }) => place(time, bin.sum / bin.count))),
    );
    return markup`<path class="band" d="${bands}" fill="#b5d4f1" stroke="#b5d4f1" stroke-linejoin="round"/><path d="${means}" fill="none" stroke="${INK}" stroke-width="1.2" stroke-linejoin="round"/>`;
  });
}
