// The geometry of a macro's moves, in machine coordinates.
import type { Frame, Pose, Vector } from '../../dsl/blocks/blocks.js';
import { cosine, RADIANS_PER_DEGREE, sine } from '../../dsl/nc/geometry/degrees.js';
import { direction, fromMachine, pointOf, toMachine } from '../../dsl/nc/geometry/frames.js';

export type MoveShape =
  | { readonly kind: 'line'; readonly to: Pose }
  | {
      readonly kind: 'arc';
      readonly to: Pose;
      readonly centre: Vector;
      readonly normal: Vector;
      readonly sweep: number;
    };

export interface ArcRequest {
  readonly centreX: number;
  readonly centreY: number;
  /** Anticlockwise if positive. */
  readonly degrees: number;
  /** How far Z and C go meanwhile. */
  readonly rise: number;
  readonly turn: number;
}

export const SAME_PLACE_MM = 1e-7;

/** An arc in the XY plane of a frame. One with no radius or no angle is a line. */
export function arcFrom(from: Pose, frame: Frame, request: ArcRequest): MoveShape {
  const { centreX, centreY, degrees, rise, turn } = request;
  const [x, y, z, a, b, c] = fromMachine(frame, from);
  const [dx, dy] = [x - centreX, y - centreY];
  const endX = centreX + dx * cosine(degrees) - dy * sine(degrees);
  const endY = centreY + dx * sine(degrees) + dy * cosine(degrees);
  const to = toMachine(frame, [endX, endY, z + rise, a, b, c + turn]);
  const sweep = Math.abs(degrees) * RADIANS_PER_DEGREE;
  if (Math.hypot(dx, dy) * sweep < SAME_PLACE_MM) return { kind: 'line', to };
  const centre = pointOf(toMachine(frame, [centreX, centreY, z, 0, 0, 0]));
  return { kind: 'arc', to, centre, normal: direction(frame, [0, 0, Math.sign(degrees)]), sweep };
}

/** The same way, from its end back to `from`. */
export function reversed(from: Pose, shape: MoveShape): MoveShape {
  if (shape.kind === 'line') return { kind: 'line', to: from };
  const { to, centre, normal: n } = shape;
  const rise = (to[0] - from[0]) * n[0] + (to[1] - from[1]) * n[1] + (to[2] - from[2]) * n[2];
  return {
    ...shape,
    to: from,
    centre: [centre[0] + rise * n[0], centre[1] + rise * n[1], centre[2] + rise * n[2]],
    normal: [0 - n[0], 0 - n[1], 0 - n[2]],
  };
}

export function distance(a: Pose, b: Pose): number {
  return Math.hypot(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

export function turnsOnly(from: Pose, { kind, to }: MoveShape): boolean {
  return kind === 'line' && distance(from, to) < SAME_PLACE_MM;
}
