// Lines and arcs in the lathe's plane, seen with z to the right and the radius upwards.

/** The axial position, then the radius. */
export type Point = readonly [z: number, r: number];

export interface Piece {
  readonly from: Point;
  readonly to: Point;
  /** Absent for a line. `sweep` is in radians, and anticlockwise is positive. */
  readonly arc?: { readonly centre: Point; readonly radius: number; readonly sweep: number };
}

/** Points nearer than this, in mm, are the same. */
export const TOLERANCE = 1e-6;

export const plus = (a: Point, b: Point, times = 1): Point => [
  a[0] + b[0] * times,
  a[1] + b[1] * times,
];
export const minus = (a: Point, b: Point): Point => plus(a, b, -1);
export const scaled = (a: Point, times: number): Point => [a[0] * times, a[1] * times];
export const dot = (a: Point, b: Point): number => a[0] * b[0] + a[1] * b[1];
export const cross = (a: Point, b: Point): number => a[0] * b[1] - a[1] * b[0];
export const distance = (a: Point, b: Point): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const unit = (a: Point): Point => scaled(a, 1 / Math.hypot(...a));
export const rightOf = (a: Point): Point => [a[1], -a[0]];

export function turned([z, r]: Point, radians: number): Point {
  const [cos, sin] = [Math.cos(radians), Math.sin(radians)];
  return [z * cos - r * sin, z * sin + r * cos];
}

/** 0° is +z and 90° is outwards. Right angles come out exact. */
export function direction(degrees: number): Point {
  const [z, r] = turned([1, 0], (degrees * Math.PI) / 180);
  return degrees % 90 === 0 ? [Math.round(z), Math.round(r)] : [z, r];
}

export function lengthOf({ from, to, arc }: Piece): number {
  return arc ? Math.abs(arc.sweep) * arc.radius : distance(from, to);
}

/** `share` runs from 0 at the piece's start to 1 at its end. */
export function pointAt({ from, to, arc }: Piece, share: number): Point {
  if (share === 0) return from;
  if (share === 1) return to;
  if (!arc) return plus(from, minus(to, from), share);
  return plus(arc.centre, turned(minus(from, arc.centre), arc.sweep * share));
}

export function tangentAt(piece: Piece, share: number): Point {
  const { from, to, arc } = piece;
  if (!arc) return unit(minus(to, from));
  return scaled(rightOf(unit(minus(pointAt(piece, share), arc.centre))), -Math.sign(arc.sweep));
}

/** The share at which the piece, or its continuation, comes nearest to a point. */
export function shareOf(piece: Piece, point: Point): number {
  const { from, to, arc } = piece;
  if (!arc) return dot(minus(point, from), minus(to, from)) / distance(from, to) ** 2;
  // Measured from the middle, so that the angle wraps as far from the arc as it can.
  const middle = minus(pointAt(piece, 0.5), arc.centre);
  const spoke = minus(point, arc.centre);
  return 0.5 + Math.atan2(cross(middle, spoke), dot(middle, spoke)) / arc.sweep;
}

export function distanceTo(piece: Piece, point: Point): number {
  return distance(point, pointAt(piece, Math.min(1, Math.max(0, shareOf(piece, point)))));
}

export function partOf<P extends Piece>(piece: P, start: number, end: number): P {
  const arc = piece.arc && { ...piece.arc, sweep: piece.arc.sweep * (end - start) };
  return { ...piece, from: pointAt(piece, start), to: pointAt(piece, end), arc };
}

/** The parts between some shares, in order. Shares at or beyond the ends cut nothing. */
export function splitAt<P extends Piece>(piece: P, shares: readonly number[]): P[] {
  const least = TOLERANCE / lengthOf(piece);
  const parts: P[] = [];
  let start = 0;
  for (const share of [...shares].sort((a, b) => a - b)) {
    if (share - start < least || 1 - share < least) continue;
    parts.push(partOf(piece, start, share));
    start = share;
  }
  return [...parts, partOf(piece, start, 1)];
}

export function reversed<P extends Piece>(pieces: readonly P[]): P[] {
  return pieces.map((piece) => partOf(piece, 1, 0)).reverse();
}

export function shifted({ from, to, arc }: Piece, by: Point): Piece {
  return {
    from: plus(from, by),
    to: plus(to, by),
    arc: arc && { ...arc, centre: plus(arc.centre, by) },
  };
}

/** Splits an arc so that each part only rises or only falls, both along `axis` and across it. */
export function quadrants<P extends Piece>(piece: P, axis: Point): P[] {
  const { arc } = piece;
  if (!arc) return [piece];
  const spokes = [axis, rightOf(axis)].flatMap((spoke) => [spoke, scaled(spoke, -1)]);
  return splitAt(
    piece,
    spokes.map((spoke) => shareOf(piece, plus(arc.centre, spoke))),
  );
}

/** The least and the greatest that some pieces reach along an axis. */
export function extent(pieces: readonly Piece[], axis: Point): [number, number] {
  let [least, most] = [Infinity, -Infinity];
  for (const { from, to } of pieces.flatMap((piece) => quadrants(piece, axis))) {
    least = Math.min(least, dot(from, axis), dot(to, axis));
    most = Math.max(most, dot(from, axis), dot(to, axis));
  }
  return [least, most];
}

export const AXIAL: Point = [1, 0];
export const RADIAL: Point = [0, 1];
