// Draws the sheet of a punch job: each hit in its tool's true shape, the clamps, and the order.
import type { PunchJob } from '../../dsl/punch/job.js';
import { cornerRadius } from '../../dsl/punch/outline.js';
import { distance, type Point, ZERO } from '../../dsl/punch/plane.js';
import type { Pair, Tool } from '../../dsl/punch/press.js';
import { stepsOf } from '../../dsl/punch/steps.js';
import { MM_PER_UNIT } from '../../dsl/punch/units.js';
import { ticksBetween } from '../../panel/observe/ticks.js';
import { CLAMP_BODY, clampShifts, toolText } from '../../panel/observe/work/sheet-drawing.js';
import { svgPage } from './picture.js';

// In pixels.
const PLOT = { width: 1000, height: 700 };
const MARGIN = { left: 56, top: 48, right: 30, bottom: 44 };
const KEY = { width: 250, height: 20 };
const TICK_SPACING = 60;
const LABEL_SPACING = 24;

const COLOURS = ['#1f5fbf', '#2a9d6f', '#9b4dca', '#b8860b', '#0f9fb5', '#c2558b', '#6b8e23'];
const FAULT_COLOUR = '#e00000';

const STYLE = `text { font: 12px sans-serif; fill: #444 }
.title { font-size: 15px; font-weight: bold; fill: #111 }
.sheet { fill: #f3f4f6; stroke: #777 }
.grid { stroke: #000; stroke-opacity: 0.06 }
.clamp { fill: #555; fill-opacity: 0.7; stroke: #333 }
.moved { fill-opacity: 0.2; stroke-dasharray: 4 3 }
.zone { fill: ${FAULT_COLOUR}; fill-opacity: 0.08 }
.hit { fill: currentColor; fill-opacity: 0.25; stroke: currentColor; stroke-width: 0.7 }
.order { fill: none; stroke: #d9730d; stroke-width: 0.7; stroke-dasharray: 4 3; opacity: 0.7 }
.number { font-size: 10px; fill: #111 }`;

const short = (value: number) => Number(value.toFixed(2));

/** Maps the sheet's millimetres to pixels, so that the sheet, the clamps and every hit fit. */
class View {
  readonly scale: number;
  readonly xs: Pair;
  readonly ys: Pair;

  constructor(points: readonly Point[], room: number) {
    const extent = (axis: 'x' | 'y'): Pair => [
      points.reduce((least, point) => Math.min(least, point[axis]), 0) - room,
      points.reduce((most, point) => Math.max(most, point[axis]), 0) + room,
    ];
    [this.xs, this.ys] = [extent('x'), extent('y')];
    const [width, height] = [this.xs[1] - this.xs[0], this.ys[1] - this.ys[0]];
    this.scale = Math.min(PLOT.width / width, PLOT.height / height);
  }

  pixel({ x, y }: Point): Point {
    return {
      x: short(MARGIN.left + (x - this.xs[0]) * this.scale),
      y: short(MARGIN.top + (this.ys[1] - y) * this.scale),
    };
  }

  box(style: string, [left, right]: Pair, [bottom, top]: Pair): string {
    const { x, y } = this.pixel({ x: left, y: top });
    const [width, height] = [right - left, top - bottom].map((mm) => short(mm * this.scale));
    return `<rect class="${style}" x="${x}" y="${y}" width="${width}" height="${height}"/>`;
  }
}

function grid(view: View, mmPerUnit: number): string[] {
  const least = TICK_SPACING / view.scale / mmPerUnit;
  const ticks = ([low, high]: Pair) =>
    ticksBetween(low / mmPerUnit, high / mmPerUnit, least).map((units) => units * mmPerUnit);
  const corner = view.pixel({ x: view.xs[1], y: view.ys[0] });
  const upright = ticks(view.xs).map((mm) => {
    const { x } = view.pixel({ x: mm, y: 0 });
    const label = `<text x="${x}" y="${corner.y + 16}" text-anchor="middle">${short(mm / mmPerUnit)}</text>`;
    return `<path class="grid" d="M${x} ${MARGIN.top}V${corner.y}"/>${label}`;
  });
  const level = ticks(view.ys).map((mm) => {
    const { y } = view.pixel({ x: 0, y: mm });
    const label = `<text x="${MARGIN.left - 6}" y="${y}" dy="4" text-anchor="end">${short(mm / mmPerUnit)}</text>`;
    return `<path class="grid" d="M${MARGIN.left} ${y}H${corner.x}"/>${label}`;
  });
  return [...upright, ...level];
}

/** Each clamp at the start and after each repositioning. */
function clampPlaces({ steps, press }: PunchJob): { x: number; moved: boolean }[] {
  return clampShifts(steps).flatMap((shift) =>
    (press.clamps ?? []).map((x) => ({ x: x + shift, moved: shift !== 0 })),
  );
}

function clamps(job: PunchJob, view: View): string[] {
  const { clampSize, deadZones } = job.press;
  const [half, depth] = [clampSize[0] / 2, clampSize[1]];
  return clampPlaces(job).flatMap(({ x, moved }) => [
    ...deadZones.map((zone) => view.box('zone', [x + zone.x[0], x + zone.x[1]], zone.y)),
    view.box(moved ? 'clamp moved' : 'clamp', [x - half, x + half], [-CLAMP_BODY, depth]),
  ]);
}

/** About the origin. A tool that is not described is a small cross. */
function outline(tool: Tool | undefined, scale: number): string {
  if (!tool) return 'path d="M-3 0H3M0 -3V3"';
  const [width, height] = [short(tool.size[0] * scale), short(tool.size[1] * scale)];
  const radius = short(cornerRadius(tool) * scale);
  return `rect x="${-width / 2}" y="${-height / 2}" width="${width}" height="${height}" rx="${radius}"`;
}

function hitsOf(job: PunchJob, view: View, colourOf: (tool: number) => string): string[] {
  const hits = stepsOf(job.steps, 'hit');
  const errors = job.diagnostics.filter(({ severity }) => severity === 'error');
  const shapes = hits.map(({ at, tool: station, index, where }) => {
    const tool = job.press.tools[station];
    const { x, y } = view.pixel(at);
    const place = `translate(${x} ${y}) rotate(${short(-index - (tool?.angle ?? 0))})`;
    const isWrong = errors.some(({ line }) => line === where.line);
    const colour = isWrong ? FAULT_COLOUR : colourOf(station);
    return `<${outline(tool, view.scale)} class="hit" color="${colour}" transform="${place}"/>`;
  });

  // The first hit of each block is numbered, where there is room.
  const numbered: Point[] = [];
  const numbers = hits.flatMap(({ at, where }, order) => {
    const pixel = view.pixel(at);
    if (where === hits[order - 1]?.where) return [];
    if (numbered.some((other) => distance(other, pixel) < LABEL_SPACING)) return [];
    numbered.push(pixel);
    return [
      `<text class="number" x="${pixel.x}" y="${pixel.y}" dx="4" dy="-4">${order + 1}</text>`,
    ];
  });
  const way = hits.map(({ at }) => view.pixel(at)).map(({ x, y }) => `${x},${y}`);
  return [...shapes, `<polyline class="order" points="${way.join(' ')}"/>`, ...numbers];
}

export function sheetSvg(job: PunchJob, title: string): string {
  const hits = stepsOf(job.steps, 'hit');
  const { sheet, tools, clampSize } = job.press;
  const stations = [...new Set(hits.map(({ tool }) => tool))];
  const colourOf = (station: number) => COLOURS[stations.indexOf(station) % COLOURS.length] ?? '';
  const reaches = stations.map((station) => Math.hypot(...(tools[station]?.size ?? [0])) / 2);
  const points = [
    sheet ? { x: sheet[0], y: sheet[1] } : ZERO,
    ...hits.map(({ at }) => at),
    ...clampPlaces(job).flatMap(({ x }) =>
      [-0.5, 0.5].map((side) => ({ x: x + side * clampSize[0], y: clampSize[1] })),
    ),
  ];
  const view = new View(points, Math.max(CLAMP_BODY, ...reaches));

  const top = view.pixel({ x: 0, y: view.ys[0] }).y + MARGIN.bottom;
  const columns = PLOT.width / KEY.width;
  const keys = stations.map((station, index) => {
    const x = MARGIN.left + (index % columns) * KEY.width;
    const y = top + (1 + Math.floor(index / columns)) * KEY.height;
    const swatch = `<rect class="hit" color="${colourOf(station)}" x="${x}" y="${y - 10}" width="12" height="12"/>`;
    return `${swatch}<text x="${x + 18}" y="${y}">T${station}: ${toolText(job, station)}</text>`;
  });
  const note = `Sheet coordinates in ${job.units}. The dashed line and the numbers give the order. A dashed clamp has been repositioned.`;
  const width = MARGIN.left + PLOT.width + MARGIN.right;
  const height = Math.ceil(top + (1 + Math.ceil(stations.length / columns)) * KEY.height);
  return svgPage({ width, height, left: MARGIN.left, title, style: STYLE }, [
    ...(sheet ? [view.box('sheet', [0, sheet[0]], [0, sheet[1]])] : []),
    ...grid(view, MM_PER_UNIT[job.units]),
    ...clamps(job, view),
    ...hitsOf(job, view, colourOf),
    `<text x="${MARGIN.left}" y="${top}">${note}</text>`,
    ...keys,
  ]);
}
