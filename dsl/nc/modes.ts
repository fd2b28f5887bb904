// What stays in force from block to block.
import type { MoveLimits } from '../blocks/blocks.js';

export const MM_PER_INCH = 25.4;
export const SECONDS_PER_MINUTE = 60;
export const LINEAR_AXES = 0b111;

/** The plane's two axes, in the order that makes G03 anticlockwise, and then its normal. */
export type Plane = readonly [number, number, number];
export const XY: Plane = [0, 1, 2];
export const ZX: Plane = [2, 0, 1];
export const YZ: Plane = [1, 2, 0];

/** Each is a share: 1 is 100 %. */
interface Weighting {
  velocity: number;
  acceleration: number;
  rampTime: number;
}

export class Modes {
  motion: 'rapid' | 'line' | 'clockwise' | 'anticlockwise' = 'line';
  plane = XY;
  relative = false;
  absoluteCentres = false;
  exactStop = false;
  /** The programmed unit of length, in mm. */
  unit = 1;
  /** In mm/s. */
  feed: number | undefined;
  tool = 0;
  /** Bit 0 is X. */
  moduloAxes = 0;
}

/** The limits that the program puts on its moves. */
export class Dynamics {
  slope: MoveLimits['slope'] = 'jerk';
  feedAxes = LINEAR_AXES;
  velocity = Infinity;
  acceleration = Infinity;
  readonly feedWeighting: Weighting = { velocity: 1, acceleration: 1, rampTime: 1 };
  readonly rapidWeighting: Weighting = { velocity: 1, acceleration: 1, rampTime: 1 };

  /** Shared by all moves until the next change. */
  feedLimits = this.limits(this.feedWeighting);
  rapidLimits = this.limits(this.rapidWeighting);

  change(action: (dynamics: Dynamics) => void): void {
    action(this);
    this.feedLimits = this.limits(this.feedWeighting);
    this.rapidLimits = this.limits(this.rapidWeighting);
  }

  private limits(weighting: Weighting): MoveLimits {
    const { slope, velocity, acceleration, feedAxes } = this;
    return {
      slope,
      velocityShare: weighting.velocity,
      accelerationShare: weighting.acceleration,
      // Jerk is the acceleration over the time that it takes to build up.
      jerkShare: weighting.acceleration / weighting.rampTime,
      velocity,
      acceleration,
      feedAxes,
    };
  }
}
