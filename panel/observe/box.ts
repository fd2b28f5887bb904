import type { Point } from '../protocol.js';

/** The least box around some points. */
export class Box {
  readonly low: [number, number, number] = [Infinity, Infinity, Infinity];
  readonly high: [number, number, number] = [-Infinity, -Infinity, -Infinity];

  get empty(): boolean {
    return this.low[0] > this.high[0];
  }

  include(point: Point): void {
    for (const axis of [0, 1, 2] as const) {
      this.low[axis] = Math.min(this.low[axis], point[axis]);
      this.high[axis] = Math.max(this.high[axis], point[axis]);
    }
  }
}
