// G111, taper cornering for turning: two lines in Z and X, each followed by a bevel or a rounding.
import { mm } from '../../source/figures.js';
import { cosine, sine } from '../geometry/degrees.js';
import { at, direction, pointOf, poseOf, toMachine } from '../geometry/frames.js';
import type { Job } from '../job.js';
import { Problem } from '../problem.js';
import { emitStraight, feedOf, moveBase } from './move.js';
import { checkedLength } from './offsets.js';
import type { Given, Words } from './words.js';

const [X, Y, Z] = [0, 1, 2];
const ROUNDING = 1e-9;

/** Z, then X as a radius. Angles count from +Z towards +X. */
type Point = readonly [number, number];

interface Corner {
  readonly size: number;
  readonly rounded: boolean;
  readonly given: Given;
}

const along = (from: Point, way: Point, length: number): Point => [
  from[0] + way[0] * length,
  from[1] + way[1] * length,
];
const crossOf = (a: Point, b: Point) => a[0] * b[1] - a[1] * b[0];

function refuse(message: string, given?: Given, hint?: string): never {
  throw new Problem('nc-taper', message, given, hint);
}

function oneOf(words: Words, first: string, second: string): [Given | undefined, boolean] {
  const [a, b] = [words.take(first), words.take(second)];
  if (a && b) refuse(`G111 takes ${first} or ${second}, not both.`, b);
  return [a ?? b, b !== undefined];
}

/** A line's direction and length, from any two of its angle and its steps in Z and X. */
function lineOf(name: string, letters: string, angle?: Given, z?: number, x?: number) {
  const count = [angle, z, x].filter((value) => value !== undefined).length;
  if (count !== 2) {
    const amount = count < 2 ? 'too few' : 'too many';
    refuse(`The ${name} line of G111 has ${amount} words.`, undefined, `Give two of ${letters}.`);
  }
  if (angle === undefined) {
    const length = Math.hypot(z ?? 0, x ?? 0);
    if (length < ROUNDING) refuse(`The ${name} line of G111 has no length.`);
    return { way: along([0, 0], [z ?? 0, x ?? 0], 1 / length), length };
  }
  const way: Point = [cosine(angle.value), sine(angle.value)];
  const length = z === undefined ? (x ?? 0) / way[1] : z / way[0];
  if (!Number.isFinite(length) || length < ROUNDING) {
    const axis = z === undefined ? 'X' : 'Z';
    const message = `At ${angle.value} degrees, the ${name} line of G111 does not lead to its ${axis}.`;
    refuse(message, angle, 'Angles count from +Z towards +X: 180 runs towards -Z.');
  }
  return { way, length: checkedLength(length, angle) };
}

function cornerOf(words: Words, bevel: string, rounding: string, unit: number): Corner | undefined {
  const [given, rounded] = oneOf(words, bevel, rounding);
  if (given && given.value < 0) refuse(`${rounded ? rounding : bevel} takes no sign.`, given);
  return given?.value ? { size: given.value * unit, rounded, given } : undefined;
}

/** How much of each of its lines a corner takes. */
function setBack(corner: Corner | undefined, before: Point, after: Point): number {
  if (!corner?.rounded) return corner?.size ?? 0;
  const turn = Math.atan2(crossOf(before, after), before[0] * after[0] + before[1] * after[1]);
  return corner.size * Math.tan(Math.abs(turn) / 2);
}

/**
 * The second corner leads onto the axis that lies more across the second line, in the sense in
 * which the first line runs along that axis, or failing that the second.
 */
function wayOn(first: Point, second: Point): Point {
  const axis = Math.abs(second[0]) >= Math.abs(second[1]) - ROUNDING ? 1 : 0;
  const sense = Math.sign(Math.abs(first[axis]) > ROUNDING ? first[axis] : second[axis]);
  return axis === 1 ? [0, sense] : [sense, 0];
}

/** Emits a line in the direction `before` up to the corner at `tip`, and then the corner. */
function turnAt(job: Job, tip: Point, before: Point, after: Point, corner?: Corner): void {
  const { coordinates } = job;
  const poseAt = ([z, x]: Point) =>
    poseOf((axis) => (axis === X ? x : axis === Z ? z : at(coordinates.programmed, axis)));
  const back = setBack(corner, before, after);
  const start = along(tip, before, -back);
  const { programmed } = coordinates;
  if (Math.hypot(start[0] - at(programmed, Z), start[1] - at(programmed, X)) > ROUNDING) {
    coordinates.moveTo(poseAt(start));
    emitStraight(job, false);
  }
  if (!corner) return;
  coordinates.moveTo(poseAt(along(tip, after, back)));
  if (!corner.rounded) return emitStraight(job, false);

  const sense = Math.sign(crossOf(before, after));
  const centre = poseAt(along(start, [-before[1], before[0]], sense * corner.size));
  job.push({
    kind: 'arc',
    centre: pointOf(toMachine(coordinates.frame, centre)),
    normal: direction(
      coordinates.frame,
      poseOf((axis) => (axis === Y ? sense : 0)),
    ),
    sweep: 2 * Math.atan(back / corner.size),
    feed: feedOf(job),
    limits: job.dynamics.feedLimits,
    ...moveBase(job),
  });
}

export function taperCorners(job: Job, words: Words): boolean {
  const { unit, relative } = job.modes;
  const length = (given?: Given, share = 1) =>
    given && checkedLength(given.value * unit * share, given);
  const start: Point = [at(job.coordinates.programmed, Z), at(job.coordinates.programmed, X)];
  const [k, i] = [length(words.take('K')), length(words.take('I'))];
  const first = lineOf('first', 'A, I and K', words.take('A'), k, i);
  const crossing = along(start, first.way, first.length);

  const stepTo = (axis: 0 | 1, absolute: string, increment: string, share: number) => {
    const [given, incremental] = oneOf(words, absolute, increment);
    const value = length(given, share);
    if (value === undefined) return undefined;
    return value + (incremental || relative ? start[axis] : 0) - crossing[axis];
  };
  const [z, x] = [stepTo(0, 'Z', 'W', 1), stepTo(1, 'X', 'U', 0.5)];
  const second = lineOf('second', 'B, X or U, and Z or W', words.take('B'), z, x);
  if (Math.abs(crossOf(first.way, second.way)) < ROUNDING) {
    refuse('The two lines of G111 are parallel.', undefined, 'Use G01 for a single line.');
  }

  const next = wayOn(first.way, second.way);
  const [inner, outer] = [cornerOf(words, 'C', 'P', unit), cornerOf(words, 'D', 'Q', unit)];
  const innerBack = setBack(inner, first.way, second.way);
  const bothBack = innerBack + setBack(outer, second.way, next);
  if (innerBack > first.length + ROUNDING) {
    refuse(
      `The corner takes ${mm(innerBack)} of a first line of ${mm(first.length)}.`,
      inner?.given,
    );
  }
  if (bothBack > second.length + ROUNDING) {
    const message = `The corners take ${mm(bothBack)} of a second line of ${mm(second.length)}.`;
    refuse(message, (outer ?? inner)?.given);
  }
  turnAt(job, crossing, first.way, second.way, inner);
  turnAt(job, along(crossing, second.way, second.length), second.way, next, outer);
  return true;
}
