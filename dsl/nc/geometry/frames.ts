// Coordinate systems: making, nesting and using them.
import type { Frame, Pose, Vector } from '../../blocks/blocks.js';
import { angleOf, cosine, sine } from './degrees.js';

export const ZERO: Pose = [0, 0, 0, 0, 0, 0];

export const MACHINE: Frame = {
  origin: ZERO,
  axes: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
};

export function poseOf(valueOf: (axis: number) => number): Pose {
  return [valueOf(0), valueOf(1), valueOf(2), valueOf(3), valueOf(4), valueOf(5)];
}

export function at(values: Pose | Vector, axis: number): number {
  return values[axis] ?? 0;
}

export function samePose(a: Pose, b: Pose, tolerance: number): boolean {
  return a.every((value, axis) => Math.abs(value - at(b, axis)) <= tolerance);
}

/** A direction of the frame, in machine coordinates. Adding 0 turns −0 into 0. */
export function direction({ axes: [u, v, w] }: Frame, local: Pose | Vector): Vector {
  const [x, y, z] = local;
  return [
    x * u[0] + y * v[0] + z * w[0] + 0,
    x * u[1] + y * v[1] + z * w[1] + 0,
    x * u[2] + y * v[2] + z * w[2] + 0,
  ];
}

export function toMachine(frame: Frame, local: Pose): Pose {
  const { origin } = frame;
  const [x, y, z] = direction(frame, local);
  return [
    origin[0] + x,
    origin[1] + y,
    origin[2] + z,
    origin[3] + local[3],
    origin[4] + local[4],
    origin[5] + local[5],
  ];
}

export function fromMachine({ origin, axes }: Frame, machine: Pose): Pose {
  const d = poseOf((axis) => at(machine, axis) - at(origin, axis));
  const along = (axis: Vector) => d[0] * axis[0] + d[1] * axis[1] + d[2] * axis[2] + 0;
  return [along(axes[0]), along(axes[1]), along(axes[2]), d[3], d[4], d[5]];
}

export function pointOf([x, y, z]: Pose): Vector {
  return [x, y, z];
}

/**
 * The frame that `#CS` makes inside `outer`: moved by the first three values, then turned about Z
 * by the sixth, about the new Y by the fifth and about the newest X by the fourth.
 */
export function nested(outer: Frame, [x, y, z, a, b, c]: Pose): Frame {
  const [sa, ca, sb, cb, sc, cc] = [sine(a), cosine(a), sine(b), cosine(b), sine(c), cosine(c)];
  // The columns of Rz(c) · Ry(b) · Rx(a).
  const u: Vector = [cc * cb, sc * cb, -sb];
  const v: Vector = [cc * sb * sa - sc * ca, sc * sb * sa + cc * ca, cb * sa];
  const w: Vector = [cc * sb * ca + sc * sa, sc * sb * ca - cc * sa, cb * ca];
  return {
    origin: toMachine(outer, [x, y, z, 0, 0, 0]),
    axes: [direction(outer, u), direction(outer, v), direction(outer, w)],
  };
}

/** The three angles that give this frame's directions when `nested` in the machine's. */
export function anglesOf({ axes: [u, v, w] }: Frame): Vector {
  const level = Math.hypot(u[0], u[1]);
  const aboutY = angleOf(0 - u[2], level);
  // With X upright, the turns about Z and X are one and the same: give it all to Z.
  if (level < 1e-9) return [0, aboutY, angleOf(0 - v[0], v[1])];
  return [angleOf(v[2], w[2]), aboutY, angleOf(u[1], u[0])];
}
