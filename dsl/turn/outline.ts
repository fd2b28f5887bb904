// KCURVE: the outline of the finished part, and which side of it is metal.
import type { Span } from '../source/source-file.js';
import { checkSpacing, hasSpaceBefore } from './commas.js';
import { crossings } from './geometry/crossings.js';
import { offset, type OffsetPiece } from './geometry/offset.js';
import {
  distance,
  distanceTo,
  minus,
  type Piece,
  plus,
  type Point,
  pointAt,
  reversed,
  rightOf,
  splitAt,
  TOLERANCE,
  unit,
} from './geometry/pieces.js';
import type { Statement, Value } from './parse.js';
import { doubtCommas, type Form } from './readings.js';
import { ANY, fits, NOT_NEGATIVE, numberOf, POSITIVE, refuse, shown, whole } from './values.js';

const CURVE_NUMBER = whole(1, 999);

/** The values of GOCLEAR and PROFILE. */
export const CUT_TO_CURVE = {
  curve: CURVE_NUMBER,
  allowance: NOT_NEGATIVE,
  startZ: ANY,
  startRadius: ANY,
  endZ: ANY,
  endRadius: ANY,
};

const MOST_PIECES = 2000;
/** Beyond any lathe's travel, in mm. */
const FAR = 20_000;
/** A half circle's radius may be written this much too small, in mm. */
const RADIUS_ROUNDING = 0.001;

export class Outline {
  /** In the order that has the air on its right. */
  readonly pieces: readonly Piece[];
  /** The same between two faces, which close the metal off towards the axis, or outwards for a bore. */
  private readonly closed: readonly Piece[];
  private readonly offsets = new Map<number, OffsetPiece[]>();

  constructor(
    readonly number: number,
    readonly bore: boolean,
    written: readonly Piece[],
    private readonly span: Span,
  ) {
    const [start, end] = [(written[0] as Piece).from, (written.at(-1) as Piece).to];
    const [axial, radial] = minus(end, start);
    // A curve with both ends at one z is a face, and has the air in front of it.
    const forwards = axial === 0 ? radial > 0 : axial > 0 === bore;
    this.pieces = forwards ? written : reversed(written);
    const [first, last] = forwards ? [start, end] : [end, start];
    const deep = bore ? FAR : -FAR;
    const [before, after] = axial === 0 ? [-FAR, -FAR] : [deep, deep];
    this.closed = [
      { from: [first[0], before], to: first },
      ...this.pieces,
      { from: last, to: [last[0], after] },
    ];
  }

  /** The path at a distance from the metal. A `source` counts `pieces`, so the faces are −1 and the length. */
  at(clearance: number): readonly OffsetPiece[] {
    const path =
      this.offsets.get(clearance) ??
      offset(this.closed, clearance)?.map((piece) => ({ ...piece, source: piece.source - 1 })) ??
      refuse(
        'turn-curve',
        this.span,
        `No path keeps ${shown(clearance)} mm from this curve.`,
        'A curve must not cross itself, or the faces through its two ends.',
      );
    this.offsets.set(clearance, path);
    return path;
  }

  /** Whether a point is in the metal, or nearer to it than `clearance`. */
  covers(point: Point, clearance: number): boolean {
    const gap = Math.min(...this.closed.map((piece) => distanceTo(piece, point)));
    if (gap < clearance - 100 * TOLERANCE) return true;
    if (gap < 100 * TOLERANCE) return false;
    // The ray leans by an odd amount, so that it does not run through a corner.
    const ray = { from: point, to: plus(point, [Math.E / 100, this.bore ? -1 : 1], FAR) };
    return crossings(ray, this.closed).length % 2 === 1;
  }

  /** Whether a straight move keeps `clearance` from the metal. */
  lets(from: Point, to: Point, clearance: number): boolean {
    if (distance(from, to) < TOLERANCE) return !this.covers(to, clearance);
    const move = { from, to };
    const parts = splitAt(move, crossings(move, this.at(clearance)));
    return !parts.some((part) => this.covers(pointAt(part, 0.5), clearance));
  }
}

/** The shorter arc. `sense` is 1 for anticlockwise and −1 for clockwise. */
function arcOf(from: Point, to: Point, sense: number, written: Value): Piece {
  const half = distance(from, to) / 2;
  const given = numberOf(written, "arc's radius", POSITIVE);
  if (given < half - RADIUS_ROUNDING) {
    const hint = `Its ends need a radius of at least ${shown(half)}.`;
    refuse('turn-curve', written.span, 'This arc cannot reach its end.', hint);
  }
  const radius = Math.max(given, half);
  const toCentre = -sense * Math.sqrt(radius ** 2 - half ** 2);
  const centre = plus(pointAt({ from, to }, 0.5), rightOf(unit(minus(to, from))), toCentre);
  return { from, to, arc: { centre, radius, sweep: sense * 2 * Math.asin(half / radius) } };
}

function checkSimple(pieces: readonly Piece[], span: Span): void {
  if (pieces.length === 0 || pieces.length > MOST_PIECES) {
    refuse('turn-curve', span, `A curve has 1 to ${MOST_PIECES} lines and arcs.`);
  }
  pieces.forEach((piece, index) => {
    const [share] = crossings(piece, pieces.slice(index + 2));
    if (share === undefined) return;
    const place = pointAt(piece, share).map(shown).join(',');
    refuse('turn-curve', span, `This curve meets itself at ${place}.`);
  });
}

/** The places of the values after a curve's number. It can end only at `NEXT`, after a line or an arc. */
const [START, FIRST, NEXT, LINE_RADIUS, ARC] = [0, 2, 3, 4, 5];
/** The rule at each, and the place that follows. */
const PLACES = [
  [ANY, START + 1],
  [NOT_NEGATIVE, FIRST],
  [ANY, LINE_RADIUS],
  [ANY, LINE_RADIUS],
  [NOT_NEGATIVE, NEXT],
  [ANY, ARC + 1],
  [NOT_NEGATIVE, ARC + 2],
  [POSITIVE, NEXT],
] as const;

const POINTS: Form = {
  next(place, value) {
    const [rule, next] = PLACES[place] ?? [];
    if (next === LINE_RADIUS && (value === 'CW' || value === 'CCW')) return ARC;
    return fits(rule, value) ? next : undefined;
  },
  canEndAt: (place) => place === NEXT,
};

/** Where spaces part some of the values, only all the commas with none can be decimal ones. */
function doubtPoints(statement: Statement, values: readonly Value[]): void {
  doubtCommas(
    { ...statement, values },
    POINTS,
    hasSpaceBefore(values, () => true),
  );
}

export function readOutline(statement: Statement): Outline {
  const { values, span } = statement;
  let taken = 0;
  const form =
    'Write KCURVE/number, z,r, then z,r for each line and CW or CCW,z,r,radius for each arc.';
  const next = () =>
    values[taken++] ??
    refuse('turn-curve', values.at(-1)?.span ?? span, 'This curve stops short.', form);
  const takes = (word: string) => values[taken]?.value === word && ++taken > 0;
  const firstOfEachPoint: number[] = [];
  const point = (): Point => {
    firstOfEachPoint.push(taken);
    return [numberOf(next(), 'z', ANY), numberOf(next(), 'radius', NOT_NEGATIVE)];
  };

  const number = numberOf(next(), 'curve number', CURVE_NUMBER);
  const bore = takes('BORE');
  const pieces: Piece[] = [];
  let from = point();
  while (taken < values.length) {
    const place = values[taken]?.span ?? span;
    const sense = takes('CCW') ? 1 : takes('CW') ? -1 : 0;
    const to = point();
    if (distance(from, to) < 100 * TOLERANCE) {
      refuse('turn-curve', place, 'This point is the same as the one before it.');
    }
    pieces.push(sense === 0 ? { from, to } : arcOf(from, to, sense, next()));
    from = to;
  }
  checkSpacing(values, firstOfEachPoint);
  checkSimple(pieces, span);
  doubtPoints(statement, values.slice(firstOfEachPoint[0]));
  return new Outline(number, bore, pieces, span);
}
