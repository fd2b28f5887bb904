// Where lines and arcs meet.
import {
  cross,
  distance,
  dot,
  lengthOf,
  minus,
  type Piece,
  plus,
  type Point,
  rightOf,
  shareOf,
  unit,
} from './pieces.js';

type Circle = NonNullable<Piece['arc']>;

/** The rounding that a point may be off by and still count as on a piece, in mm. */
const ROUNDING = 1e-9;

/** The points either side of `foot`, at a distance whose square is given. */
function chordEnds(foot: Point, along: Point, halfSquared: number): Point[] {
  if (halfSquared < -ROUNDING) return [];
  const half = Math.sqrt(Math.max(0, halfSquared));
  return [plus(foot, along, half), plus(foot, along, -half)];
}

function lineAndLine(a: Piece, b: Piece): Point[] {
  const [alongA, alongB] = [unit(minus(a.to, a.from)), unit(minus(b.to, b.from))];
  const sine = cross(alongA, alongB);
  if (Math.abs(sine) < 1e-12) return [];
  return [plus(a.from, alongA, cross(minus(b.from, a.from), alongB) / sine)];
}

function lineAndCircle({ from, to }: Piece, { centre, radius }: Circle): Point[] {
  const along = unit(minus(to, from));
  const foot = plus(from, along, dot(minus(centre, from), along));
  return chordEnds(foot, along, radius ** 2 - distance(foot, centre) ** 2);
}

function circleAndCircle(a: Circle, b: Circle): Point[] {
  const apart = distance(a.centre, b.centre);
  if (apart < ROUNDING) return [];
  const towards = unit(minus(b.centre, a.centre));
  const toChord = (apart ** 2 + a.radius ** 2 - b.radius ** 2) / (2 * apart);
  return chordEnds(
    plus(a.centre, towards, toChord),
    rightOf(towards),
    a.radius ** 2 - toChord ** 2,
  );
}

function meetings(a: Piece, b: Piece): Point[] {
  if (a.arc) return b.arc ? circleAndCircle(a.arc, b.arc) : lineAndCircle(b, a.arc);
  return b.arc ? lineAndCircle(a, b.arc) : lineAndLine(a, b);
}

function holds(piece: Piece, point: Point): boolean {
  return Math.abs(shareOf(piece, point) - 0.5) <= 0.5 + ROUNDING / lengthOf(piece);
}

/** The shares of `piece` at which it meets any of the others. */
export function crossings(piece: Piece, others: readonly Piece[]): number[] {
  const shares: number[] = [];
  for (const other of others) {
    if (other === piece) continue;
    for (const point of meetings(piece, other)) {
      if (holds(piece, point) && holds(other, point)) shares.push(shareOf(piece, point));
    }
  }
  return shares;
}

/** Where a piece that only rises or only falls along `axis` has the height `level`. */
export function shareAtLevel(piece: Piece, axis: Point, level: number): number {
  const [start, end] = [dot(piece.from, axis), dot(piece.to, axis)];
  const straight = (level - start) / (end - start);
  if (!piece.arc || straight <= 0 || straight >= 1) return Math.min(1, Math.max(0, straight));
  const from = plus(piece.from, axis, level - start);
  const shares = lineAndCircle({ from, to: plus(from, rightOf(axis)) }, piece.arc)
    .map((point) => shareOf(piece, point))
    .sort((a, b) => Math.abs(a - 0.5) - Math.abs(b - 0.5));
  return shares[0] ?? straight;
}
