// Every tool is a rectangle with rounded corners: their radius is 0, or half its lesser side.
import { dot, minus, plus, type Point, polar } from './plane.js';
import type { Pair, Tool } from './press.js';
import { ROUNDING } from './units.js';

export function cornerRadius({ shape, size }: Tool): number {
  return shape === 'round' || shape === 'obround' ? Math.min(...size) / 2 : 0;
}

export function cutLength(tool: Tool): number {
  return 2 * (tool.size[0] + tool.size[1]) - (8 - 2 * Math.PI) * cornerRadius(tool);
}

function cornersOf(xs: Pair, ys: Pair): Point[] {
  return xs.flatMap((x) => ys.map((y) => ({ x, y })));
}

/** Two convex shapes overlap unless their shadows on some line are apart. */
export function overlapsBox(tool: Tool, at: Point, degrees: number, xs: Pair, ys: Pair): boolean {
  const radius = cornerRadius(tool);
  const [a, b] = [tool.size[0] / 2 - radius, tool.size[1] / 2 - radius];
  const centres = cornersOf([-a, a], [-b, b]).map(({ x, y }) => plus(at, polar(degrees, x, y)));
  const box = cornersOf(xs, ys);
  const apartAlong = (line: Point) => {
    const length = Math.hypot(line.x, line.y);
    const shadow = (points: Point[]) => points.map((point) => dot(point, line) / length);
    const [own, other] = [shadow(centres), shadow(box)];
    const gaps = [Math.min(...own) - Math.max(...other), Math.min(...other) - Math.max(...own)];
    return Math.max(...gaps) > radius - ROUNDING;
  };
  return !(
    [90, 0, degrees, degrees + 90].some((side) => apartAlong(polar(side, 1))) ||
    centres.some((centre) => box.some((corner) => apartAlong(minus(centre, corner))))
  );
}
