// Cuts a spline into pairs of arcs that join with no corner, so the core needs no third shape.
import type { Vector } from '../../dsl/blocks/blocks.js';

/** How far the arcs may lie from the spline. It is the HLI's resolution. */
const TOLERANCE_MM = 1e-4;
const MAX_DEPTH = 14;
/** The sine of the least bend that is worth an arc. */
const STRAIGHT = 1e-7;

type Bezier = readonly [Vector, Vector, Vector, Vector];

export interface Piece {
  readonly to: Vector;
  /** How much of the spline lies behind its end, from 0 to 1. */
  readonly share: number;
  readonly arc?: { readonly centre: Vector; readonly normal: Vector; readonly sweep: number };
}

const plus = (a: Vector, b: Vector, k = 1): Vector => [
  a[0] + k * b[0],
  a[1] + k * b[1],
  a[2] + k * b[2],
];
const minus = (a: Vector, b: Vector) => plus(a, b, -1);
const between = (a: Vector, b: Vector, t: number) => plus(a, minus(b, a), t);
const dot = (a: Vector, b: Vector) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const norm = (a: Vector) => Math.hypot(...a);
const unit = (a: Vector) => plus([0, 0, 0], a, 1 / norm(a));
const cross = (a: Vector, b: Vector): Vector => [
  a[1] * b[2] - a[2] * b[1],
  a[2] * b[0] - a[0] * b[2],
  a[0] * b[1] - a[1] * b[0],
];

function split([p0, p1, p2, p3]: Bezier, t: number): [Bezier, Bezier] {
  const [a, b, c] = [between(p0, p1, t), between(p1, p2, t), between(p2, p3, t)];
  const [d, e] = [between(a, b, t), between(b, c, t)];
  const point = between(d, e, t);
  return [
    [p0, a, d, point],
    [point, e, c, p3],
  ];
}

/** Control points may coincide, so the direction is that of the first one that lies apart. */
function directionFrom(point: Vector, others: readonly Vector[]): Vector {
  const apart = others.find((other) => norm(minus(other, point)) > 1e-12);
  return apart === undefined ? [1, 0, 0] : unit(minus(apart, point));
}

function arcTo(from: Vector, direction: Vector, to: Vector, share: number): Piece {
  const chord = minus(to, from);
  const bend = cross(direction, chord);
  if (!(norm(bend) > STRAIGHT * norm(chord))) return { to, share };
  const normal = unit(bend);
  const centre = plus(from, cross(normal, direction), dot(chord, chord) / (2 * norm(bend)));
  const sweep = 2 * Math.atan2(norm(bend), dot(direction, chord));
  return { to, share, arc: { centre, normal, sweep } };
}

function distanceTo(point: Vector, from: Vector, { to, arc }: Piece): number {
  if (arc === undefined) {
    const chord = minus(to, from);
    const t = dot(minus(point, from), chord) / dot(chord, chord);
    return norm(minus(point, between(from, to, Math.min(1, Math.max(0, t)))));
  }
  const radial = minus(point, arc.centre);
  const height = dot(radial, arc.normal);
  const inPlane = norm(plus(radial, arc.normal, -height));
  return Math.hypot(height, inPlane - norm(minus(to, arc.centre)));
}

function* cut(curve: Bezier, start: number, end: number, depth: number): Generator<Piece> {
  const [p0, p1, p2, p3] = curve;
  const leaving = directionFrom(p0, [p1, p2, p3]);
  const arriving = plus([0, 0, 0], directionFrom(p3, [p2, p1, p0]), -1);
  const chord = minus(p3, p0);
  const middle = (start + end) / 2;

  // Both arcs get tangents of the same length, which is the root of a quadratic.
  const along = dot(chord, plus(leaving, arriving));
  const spread = 2 * (1 - dot(leaving, arriving)) * dot(chord, chord);
  const reach = dot(chord, chord) / (along + Math.sqrt(along * along + spread));
  const [a, b] = [plus(p0, leaving, reach), plus(p3, arriving, -reach)];
  const joint = between(a, b, 0.5);
  const turn = unit(minus(b, a));
  const first = arcTo(p0, leaving, joint, middle);
  const second = arcTo(joint, turn, p3, end);

  const fits = [0.125, 0.25, 0.375, 0.5, 0.625, 0.75, 0.875].every((t) => {
    const point = split(curve, t)[0][3];
    const beforeJoint = dot(minus(point, joint), turn) < 0;
    const miss = beforeJoint ? distanceTo(point, p0, first) : distanceTo(point, joint, second);
    return miss <= 0.8 * TOLERANCE_MM;
  });
  const runsForward = dot(chord, leaving) > 0 && dot(chord, arriving) > 0;
  const size = norm(minus(p1, p0)) + norm(minus(p2, p1)) + norm(minus(p3, p2));
  if (fits && runsForward) {
    yield first;
    yield second;
  } else if (size <= TOLERANCE_MM || depth === MAX_DEPTH) {
    // A cusp.
    yield { to: p3, share: end };
  } else {
    const [left, right] = split(curve, 0.5);
    yield* cut(left, start, middle, depth + 1);
    yield* cut(right, middle, end, depth + 1);
  }
}

export function* cutSpline(
  from: Vector,
  spans: readonly (readonly [Vector, Vector, Vector])[],
): Generator<Piece> {
  let start = from;
  for (const [index, span] of spans.entries()) {
    yield* cut([start, ...span], index / spans.length, (index + 1) / spans.length, 0);
    start = span[2];
  }
}
