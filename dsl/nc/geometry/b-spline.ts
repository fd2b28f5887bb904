import type { Vector } from '../../blocks/blocks.js';

/** The point a share of the way from `a` to `b`. */
function between(a: Vector, b: Vector, share: number): Vector {
  const part = (axis: 0 | 1 | 2) => a[axis] + (b[axis] - a[axis]) * share;
  return [part(0), part(1), part(2)];
}

/**
 * The Bézier spans of the uniform cubic B-spline over `start` and `points`, with no curvature at
 * either end, so that it runs from the first point to the last and is tangent to the polygon there.
 *
 * Each side of the polygon, cut in thirds, gives one span's inner control points. Neighbouring
 * spans meet half way between theirs, at (previous + 4 · corner + next) / 6.
 */
export function bSplineSpans(start: Vector, points: readonly Vector[]): [Vector, Vector, Vector][] {
  return points.map((corner, index) => {
    const previous = points[index - 1] ?? start;
    const next = points[index + 1];
    const leaving = between(previous, corner, 1 / 3);
    const arriving = between(previous, corner, 2 / 3);
    const end = next ? between(arriving, between(corner, next, 1 / 3), 1 / 2) : corner;
    return [leaving, arriving, end];
  });
}
