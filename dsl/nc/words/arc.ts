// G02 and G03: finds an arc's centre and sweep from I, J and K or from R.
import type { Pose, Vector } from '../../blocks/blocks.js';
import { mm } from '../../source/figures.js';
import { at, direction, pointOf, poseOf, toMachine } from '../geometry/frames.js';
import type { Job } from '../job.js';
import type { Modes } from '../modes.js';
import { Problem, unsupported } from '../problem.js';
import { whole, within } from '../values/evaluate.js';
import { checkedLength } from './offsets.js';
import type { Given, Words } from './words.js';

/** How far an arc's end may miss its circle. Inches rounded to four places miss by up to 0.007. */
const TOLERANCE_MM = 0.01;
/** Ends closer than this are the same point, and make a full circle. */
const SAME_POINT_MM = 1e-7;
const MOST_TURNS = 10_000;
const CENTRE_LETTERS = ['I', 'J', 'K'];
const FULL_TURN = 2 * Math.PI;

/** In the plane of the arc. */
type Point = readonly [number, number];

interface Arc {
  readonly centre: Vector;
  readonly normal: Vector;
  readonly sweep: number;
}

function distance(a: Point, b: Point): number {
  return Math.hypot(b[0] - a[0], b[1] - a[1]);
}

/** A positive R takes the way of at most half a turn, and a negative R the longer one. */
function centreByRadius(from: Point, to: Point, given: Given, modes: Modes): Point {
  const radius = checkedLength(given.value * modes.unit, given);
  const chord = distance(from, to);
  if (chord < SAME_POINT_MM) {
    const message = 'R cannot give a full circle: its end is its start.';
    throw new Problem('nc-arc', message, given, 'Give the centre with I, J and K.');
  }
  if (radius === 0 || chord - 2 * Math.abs(radius) > TOLERANCE_MM) {
    const message = `A radius of ${mm(Math.abs(radius))} cannot join ends ${mm(chord)} apart.`;
    throw new Problem('nc-arc', message, given, `It must be at least ${mm(chord / 2)}.`);
  }
  const height = Math.sqrt(Math.max(0, radius ** 2 - (chord / 2) ** 2));
  // The centre of a short anticlockwise arc lies to the left of its chord.
  const toTheLeft = (modes.motion === 'anticlockwise') === radius > 0;
  const share = (toTheLeft ? height : -height) / chord;
  return [
    (from[0] + to[0]) / 2 - (to[1] - from[1]) * share,
    (from[1] + to[1]) / 2 + (to[0] - from[0]) * share,
  ];
}

function centreByWords(start: Pose, offsets: (Given | undefined)[], modes: Modes): Point {
  const [first, second, normal] = modes.plane;
  const letters = [first, second]
    .map((axis) => CENTRE_LETTERS[axis])
    .sort()
    .join(' and ');
  const coordinate = (axis: number): number => {
    const given = offsets[axis];
    const length = checkedLength((given?.value ?? 0) * modes.unit, given);
    return modes.absoluteCentres ? length : at(start, axis) + length;
  };
  const across = offsets[normal];
  if (across?.value && Math.abs(coordinate(normal) - at(start, normal)) > TOLERANCE_MM) {
    const hint = `The centre in this plane is given by ${letters}. Is G17, G18 or G19 missing?`;
    throw unsupported(`${CENTRE_LETTERS[normal]} across the plane of an arc`, across, hint);
  }
  if (modes.absoluteCentres && !(offsets[first] && offsets[second])) {
    throw new Problem('nc-arc', `Under G161 an arc needs both ${letters}.`);
  }
  return [coordinate(first), coordinate(second)];
}

function checkRadii(from: Point, to: Point, centre: Point): void {
  const [before, after] = [distance(centre, from), distance(centre, to)];
  if (Math.min(before, after) < SAME_POINT_MM) {
    const hint = 'Check I, J and K, and the plane: G17, G18 or G19.';
    throw new Problem('nc-arc', 'The centre of this arc is one of its ends.', undefined, hint);
  }
  if (Math.abs(after - before) <= TOLERANCE_MM) return;
  const message =
    `The end of this arc misses its circle by ${mm(Math.abs(after - before))}: the radius is ` +
    `${mm(before)} at the start and ${mm(after)} at the end.`;
  const hint = `The tolerance is ${mm(TOLERANCE_MM)}. Check the centre, the plane, and G161 or G162.`;
  throw new Problem('nc-arc', message, undefined, hint);
}

function sweepOf(from: Point, to: Point, centre: Point, sense: number): number {
  const [ax, ay] = [from[0] - centre[0], from[1] - centre[1]];
  const [bx, by] = [to[0] - centre[0], to[1] - centre[1]];
  const angle = sense * Math.atan2(ax * by - ay * bx, ax * bx + ay * by);
  if (Math.abs(angle) * Math.hypot(ax, ay) < SAME_POINT_MM) return FULL_TURN;
  return angle > 0 ? angle : angle + FULL_TURN;
}

/** P is how many turns a helix begins: with P1, the usual, it is at most one. */
function extraTurns(words: Words): number {
  const turns = words.take('P');
  return turns ? within(whole(turns.value, 'P', turns), 1, MOST_TURNS, 'P', turns) - 1 : 0;
}

/** In machine coordinates. Undefined if the block gives neither an end nor a centre. */
export function arcTo({ coordinates, modes }: Job, words: Words, target?: Pose): Arc | undefined {
  const offsets = CENTRE_LETTERS.map((letter) => words.take(letter));
  const hasCentre = offsets.some((given) => given !== undefined);
  const radius = words.take('R');
  if (!target && !hasCentre && !radius) return undefined;
  if (hasCentre === (radius !== undefined)) {
    const message = 'An arc needs either its centre (I, J, K) or its radius (R).';
    const hint = hasCentre ? undefined : 'G02 and G03 stay in force: for a line, add G01.';
    throw new Problem('nc-arc', message, radius, hint);
  }
  const { programmed: start, frame } = coordinates;
  const [first, second, normal] = modes.plane;
  const from: Point = [at(start, first), at(start, second)];
  const to: Point = target ? [at(target, first), at(target, second)] : from;
  const centre = radius
    ? centreByRadius(from, to, radius, modes)
    : centreByWords(start, offsets, modes);
  checkRadii(from, to, centre);
  const sense = modes.motion === 'anticlockwise' ? 1 : -1;
  const inSpace = poseOf((axis) => {
    if (axis === first) return centre[0];
    return axis === second ? centre[1] : at(start, axis);
  });
  return {
    centre: pointOf(toMachine(frame, inSpace)),
    normal: direction(
      frame,
      poseOf((axis) => (axis === normal ? sense : 0)),
    ),
    sweep: sweepOf(from, to, centre, sense) + FULL_TURN * extraTurns(words),
  };
}
