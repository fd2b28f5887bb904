import type { Vector } from '../../dsl/blocks/blocks.js';

export interface TrailPoint {
  readonly at: Vector;
  /** It is reached by a rapid. */
  readonly rapid: boolean;
}

const MOST_POINTS = 40_000;
const FINEST_MM = 1e-4;

function near(a: Vector, b: ArrayLike<number>, spacing: number): boolean {
  return a.every((value, axis) => Math.abs(value - (b[axis] ?? 0)) < spacing);
}

/** A line through space in bounded memory: when it is full, it keeps its points further apart. */
export class Trail {
  points: TrailPoint[] = [];
  /** Detail smaller than this, in mm, has been left out. */
  spacing = FINEST_MM;

  constructor(start: ArrayLike<number>) {
    this.add(start);
  }

  add(position: ArrayLike<number>, rapid = false): void {
    const last = this.points.at(-1);
    if (last && near(last.at, position, this.spacing)) return;
    this.points.push({ at: [position[0] ?? 0, position[1] ?? 0, position[2] ?? 0], rapid });
    if (this.points.length < MOST_POINTS) return;
    while (this.points.length > MOST_POINTS / 2) this.thin();
  }

  private thin(): void {
    this.spacing *= 1.5;
    let last: TrailPoint | undefined;
    this.points = this.points.filter((point) => {
      if (last && near(last.at, point.at, this.spacing)) return false;
      last = point;
      return true;
    });
  }
}
