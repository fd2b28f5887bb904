// The path of a circle's centre as it rolls along the right side of a chain of pieces.
//
// Each piece is moved sideways, and an arc goes round each outer corner. Those are cut wherever they
// cross, and the parts that are too near to the chain are dropped. That trims inner corners, and
// bridges a groove or a fillet that the circle does not fit into.
import { crossings } from './crossings.js';
import {
  cross,
  distance,
  distanceTo,
  dot,
  lengthOf,
  type Piece,
  plus,
  type Point,
  pointAt,
  rightOf,
  splitAt,
  tangentAt,
  TOLERANCE,
} from './pieces.js';

export interface OffsetPiece extends Piece {
  /** The index of the piece that it follows. Round the corner after piece i, it is i + 0.5. */
  readonly source: number;
}

const JOINED = 20 * TOLERANCE;

function beside(piece: Piece, share: number, by: number): Point {
  return plus(pointAt(piece, share), rightOf(tangentAt(piece, share)), by);
}

function moved(piece: Piece, by: number): Piece | undefined {
  const { arc } = piece;
  const ends = { from: beside(piece, 0, by), to: beside(piece, 1, by) };
  if (!arc) return ends;
  const radius = arc.radius + by * Math.sign(arc.sweep);
  return radius > TOLERANCE ? { ...ends, arc: { ...arc, radius } } : undefined;
}

function roundCorner(before: Piece, after: Piece, by: number): Piece | undefined {
  const [into, outOf] = [tangentAt(before, 1), tangentAt(after, 0)];
  const turn = Math.atan2(cross(into, outOf), dot(into, outOf));
  // A chain that doubles back has a fin there, whichever way the rounding leans.
  const sweep = turn < -Math.PI + 1e-9 ? Math.PI : turn;
  if (sweep <= 0) return undefined;
  const arc = { centre: before.to, radius: by, sweep };
  return { from: beside(before, 1, by), to: beside(after, 0, by), arc };
}

function untrimmed(chain: readonly Piece[], by: number): OffsetPiece[] {
  return chain.flatMap((piece, index) => {
    const next = chain[index + 1];
    return [moved(piece, by), next && roundCorner(piece, next, by)].flatMap((part, half) =>
      part && lengthOf(part) > TOLERANCE ? [{ ...part, source: index + half / 2 }] : [],
    );
  });
}

/** Undefined if the circle cannot get from one end to the other, as when the chain crosses itself. */
export function offset(chain: readonly Piece[], by: number): OffsetPiece[] | undefined {
  if (by < TOLERANCE) return chain.map((piece, source) => ({ ...piece, source }));
  const raw = untrimmed(chain, by);
  const parts = raw
    .flatMap((piece) => splitAt(piece, crossings(piece, raw)))
    .filter((part) => {
      const middle = pointAt(part, 0.5);
      return chain.every((piece) => distanceTo(piece, middle) > by - TOLERANCE / 10);
    });

  const path: OffsetPiece[] = [];
  for (let index = 0; index < parts.length;) {
    const part = parts[index] as OffsetPiece;
    path.push(part);
    if (index === parts.length - 1) return path;
    // The last part that goes on from here: those between are a pocket with too narrow a mouth.
    let next = parts.length - 1;
    while (next > index && distance((parts[next] as Piece).from, part.to) > JOINED) next--;
    if (next === index) break;
    index = next;
  }
  return undefined;
}
