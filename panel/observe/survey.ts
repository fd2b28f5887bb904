// Measures the simulated workpiece around the cavity: in section, and as a surface.
import type { MachineSettings, Runtime } from '../../runtime/index.js';
import type { Bounds, Electrode, Point, Profile, Section, Surface } from '../protocol.js';
import type { Observer } from './observer.js';
import { halfWidth } from './shapes.js';

type GapSettings = NonNullable<MachineSettings['gap']>;

const WHOLE_POINTS = 900;
const CORNER_POINTS = 400;
const CORNER_MM = 0.4;
/** A wall is found to this share of the grid's step. */
const WALL_POINTS = 12;

export function electrodeOf({ electrode }: GapSettings, wearMm: number): Electrode {
  const [sizeX = 0, sizeY = sizeX] = electrode.size;
  return { round: electrode.shape === 'round', sizeX, sizeY, wearMm };
}

/** What is worth drawing: the cavity with a rim, or until there is one, the path. */
export function boundsOf({ eroded, trail }: Observer, gap: GapSettings | undefined): Bounds {
  const origin: Bounds = { low: [0, 0, 0], high: [0, 0, 0] };
  const path = trail.box.empty ? origin : trail.box;
  const { low, high } = eroded.empty ? path : eroded;
  const { round, sizeX, sizeY } = gap ? electrodeOf(gap, 0) : { round: true, sizeX: 0, sizeY: 0 };
  const diameter = round ? sizeX : Math.hypot(sizeX, sizeY);
  const span = Math.max(high[0] - low[0], high[1] - low[1]) + diameter || 1;
  // Whole steps keep the picture still while the cavity grows.
  const step = 2 ** Math.floor(Math.log2(span / 8));
  const rim = diameter / 2 + span / 10;
  const down = (mm: number) => Math.floor(mm / step) * step;
  const up = (mm: number) => Math.ceil(mm / step) * step;
  const top = gap?.workpiece.top ?? high[2];
  return {
    low: [down(low[0] - rim), down(low[1] - rim), down(Math.min(low[2], top) - span / 16)],
    high: [up(high[0] + rim), up(high[1] + rim), top],
  };
}

/** The section along X or Y through the electrode's centre. `turn` is C in degrees. */
export async function surveySection(
  runtime: Runtime,
  bounds: Bounds,
  electrode: Electrode,
  centre: Point,
  turn: number,
  axis: 0 | 1,
): Promise<Section> {
  const at = centre[axis === 0 ? 1 : 0];
  const profile = async (from: number, to: number, count: number): Promise<Profile> => {
    const points = new Float64Array(2 * count).fill(at);
    for (let index = 0; index < count; index++) {
      points[2 * index + axis] = from + ((to - from) * index) / (count - 1);
    }
    const heights = Array.from(await runtime.heights(points), (z) => (z > -Infinity ? z : null));
    return { from, to, heights };
  };
  const edge = centre[axis] + halfWidth(electrode, turn, axis);
  const corner = await profile(edge - CORNER_MM / 2, edge + CORNER_MM / 2, CORNER_POINTS);
  return {
    axis,
    at,
    whole: await profile(bounds.low[axis], bounds.high[axis], WHOLE_POINTS),
    corner: { ...corner, middleZ: centre[2] + electrode.wearMm },
  };
}

/** A grid of heights, with the points on either side of a wall moved onto it to make it upright. */
export async function surveySurface(
  runtime: Runtime,
  { low, high }: Bounds,
  side: number,
): Promise<Surface> {
  const steps = [(high[0] - low[0]) / (side - 1), (high[1] - low[1]) / (side - 1)] as const;
  const grid = new Float64Array(2 * side * side);
  for (let index = 0; index < side * side; index++) {
    grid[2 * index] = low[0] + (index % side) * steps[0];
    grid[2 * index + 1] = low[1] + Math.floor(index / side) * steps[1];
  }
  const measure = async (points: Float64Array) =>
    (await runtime.heights(points)).map((z) => Math.max(z, low[2]));
  const heights = await measure(grid);
  const x = (index: number) => grid[2 * index] ?? 0;
  const y = (index: number) => grid[2 * index + 1] ?? 0;
  const z = (index: number) => heights[index] ?? 0;

  const walls: [number, number][] = [];
  const leastWall = Math.min(...steps) / 8;
  for (let index = 0; index < side * side; index++) {
    const neighbours = [index % side < side - 1 ? index + 1 : Infinity, index + side];
    for (const next of neighbours) {
      if (next < side * side && Math.abs(z(next) - z(index)) > leastWall) walls.push([index, next]);
    }
  }
  const along = ([a, b]: [number, number], share: number) => [
    x(a) + (x(b) - x(a)) * share,
    y(a) + (y(b) - y(a)) * share,
  ];
  const shares = Array.from({ length: WALL_POINTS }, (_, at) => (at + 0.5) / WALL_POINTS);
  const across = await measure(
    Float64Array.from(walls.flatMap((wall) => shares.flatMap((share) => along(wall, share)))),
  );

  const vertices = Array.from(heights).flatMap((height, index) => [x(index), y(index), height]);
  const movedBy = new Float64Array(side * side).fill(Infinity);
  walls.forEach((wall, number) => {
    const [a, b] = wall;
    const found = [...across.subarray(number * WALL_POINTS, (number + 1) * WALL_POINTS)];
    const near = (end: number) =>
      found.filter((height) => Math.abs(height - z(end)) < Math.abs(z(b) - z(a)) / 4).length;
    // A slope has many heights that are near to neither end. Its points stay where they are.
    if (near(a) + near(b) < WALL_POINTS - 1) return;
    const share = near(a) / WALL_POINTS;
    for (const [end, moved] of [
      [a, share],
      [b, 1 - share],
    ] as const) {
      if (moved >= (movedBy[end] ?? 0)) continue;
      movedBy[end] = moved;
      vertices.splice(3 * end, 2, ...along(wall, share));
    }
  });
  return { side, vertices: vertices.map((mm) => Math.round(mm * 1e4) / 1e4) };
}
