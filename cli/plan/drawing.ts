// Collects what the picture of a job shows.
import {
  DOWN,
  ORBIT,
  type ChannelNumber,
  type Move,
  type Vector,
} from '../../dsl/blocks/blocks.js';
import { Trail, type TrailPoint } from './trail.js';

/** A chord of 5° is within a thousandth of the radius. */
const ARC_STEP = Math.PI / 36;
const SPAN_STEPS = 12;

function vectorOf(part: (axis: 0 | 1 | 2) => number): Vector {
  return [part(0), part(1), part(2)];
}

function* arcPoints(from: Vector, { centre, normal: n, sweep, to }: Move & { kind: 'arc' }) {
  const u = vectorOf((axis) => from[axis] - centre[axis]);
  const v = [
    n[1] * u[2] - n[2] * u[1],
    n[2] * u[0] - n[0] * u[2],
    n[0] * u[1] - n[1] * u[0],
  ] as const;
  const turned = (angle: number) =>
    vectorOf((axis) => centre[axis] + u[axis] * Math.cos(angle) + v[axis] * Math.sin(angle));
  const end = turned(sweep);
  const steps = Math.ceil(sweep / ARC_STEP);
  for (let step = 1; step < steps; step++) {
    const share = step / steps;
    const point = turned(sweep * share);
    yield vectorOf((axis) => point[axis] + (to[axis] - end[axis]) * share);
  }
}

function* splinePoints(from: Vector, { spans }: Move & { kind: 'spline' }) {
  let a = from;
  for (const [b, c, d] of spans) {
    for (let step = 1; step <= SPAN_STEPS; step++) {
      const t = step / SPAN_STEPS;
      const s = 1 - t;
      yield vectorOf(
        (axis) => s ** 3 * a[axis] + 3 * s * t * (s * b[axis] + t * c[axis]) + t ** 3 * d[axis],
      );
    }
    a = d;
  }
}

export class Drawing {
  /** The down channel's moves. While it orbits, Y in them is the radius. */
  readonly programmed = new Trail([0, 0, 0]);
  /** The axes' set-points, from the orbit's first move on. Until then they follow the moves. */
  private trace: Trail | undefined;
  private orbits = false;
  private position: Vector = [0, 0, 0];

  /** An E-code job has no moves of its own to show. If it orbits, the set-points are all of it. */
  constructor(private readonly ofCycles = false) {}

  get electrode(): Trail | undefined {
    return this.orbits ? this.trace : undefined;
  }

  get moves(): readonly TrailPoint[] {
    return this.orbits && this.ofCycles ? [] : this.programmed.points;
  }

  addMove(move: Move, channel: ChannelNumber): void {
    if (channel === ORBIT) this.orbits = true;
    if (channel !== DOWN) return;
    if (move.kind === 'arc') {
      for (const point of arcPoints(this.position, move)) this.programmed.add(point);
    } else if (move.kind === 'spline') {
      for (const point of splinePoints(this.position, move)) this.programmed.add(point);
    }
    this.position = vectorOf((axis) => move.to[axis]);
    this.programmed.add(this.position, move.kind === 'rapid');
  }

  addCycle(setpoints: Float64Array): void {
    if (this.orbits || this.ofCycles) (this.trace ??= new Trail(setpoints)).add(setpoints);
  }
}
