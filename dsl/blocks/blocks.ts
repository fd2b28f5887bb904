// The blocks that every job format becomes. The motion core knows these and no file format.
//
// Lengths are mm, angles of rotary axes degrees, times seconds. Every position is in machine
// coordinates: the decoder has already applied offsets and coordinate systems. A move names only
// its end, and starts wherever the channel is.

export const AXIS_NAMES = ['X', 'Y', 'Z', 'A', 'B', 'C'] as const;
export type AxisName = (typeof AXIS_NAMES)[number];

export type Vector = readonly [number, number, number];
export type Pose = readonly [number, number, number, number, number, number];

/** Channels by their number in NC programs. `gpCh` counts the same channels from 0. */
export const DOWN = 1;
export const ORBIT = 2;
export const ESCAPE = 3;
export type ChannelNumber = typeof DOWN | typeof ORBIT | typeof ESCAPE;

/** A coordinate system: its origin and its X, Y and Z directions, in machine coordinates. */
export interface Frame {
  readonly origin: Pose;
  readonly axes: readonly [Vector, Vector, Vector];
}

/** Where a block was programmed, for diagnostics. */
export interface Origin {
  readonly file: string;
  readonly line: number;
}

/** The limits that a program has put on one move, on top of the axes' own. */
export interface MoveLimits {
  readonly slope: 'step' | 'jerk';
  /** Shares of the axes' velocity, acceleration and jerk. More than 1 counts as 1. */
  readonly velocityShare: number;
  readonly accelerationShare: number;
  readonly jerkShare: number;
  /** Along the path, in mm/s and mm/s². Infinity where there is no limit. */
  readonly velocity: number;
  readonly acceleration: number;
  /** The axes whose travel the feed measures. Bit 0 is X. */
  readonly feedAxes: number;
}

/** No limit but those of the axes, with the feed along X, Y and Z. */
export const AXES_OWN_LIMITS: MoveLimits = {
  slope: 'jerk',
  velocityShare: 1,
  accelerationShare: 1,
  jerkShare: 1,
  velocity: Infinity,
  acceleration: Infinity,
  feedAxes: 0b111,
};

interface MoveBase {
  readonly to: Pose;
  readonly limits: MoveLimits;
  /** A `deleteMark` lies ahead: delete distance to go skips to it, not just this block's rest. */
  readonly markAhead: boolean;
}

interface FeedMove extends MoveBase {
  /** In mm/s. */
  readonly feed: number;
}

export type Move =
  | (MoveBase & { readonly kind: 'rapid' })
  | (FeedMove & { readonly kind: 'line' })
  /**
   * Turns anticlockwise about the unit vector `normal` through `centre`, by `sweep` radians (more
   * than 0). What then remains of the way to `to` (a helix, rotary axes) is spread evenly.
   */
  | (FeedMove & {
      readonly kind: 'arc';
      readonly centre: Vector;
      readonly normal: Vector;
      readonly sweep: number;
    })
  /** Cubic Bézier spans from `from`, each as two control points and its end. The last ends at `to`. */
  | (FeedMove & {
      readonly kind: 'spline';
      readonly from: Pose;
      readonly spans: readonly (readonly [Vector, Vector, Vector])[];
    });

export type EscapeStrategy =
  | { readonly name: 'flat' }
  | { readonly name: 'alpha'; readonly degrees: number }
  | { readonly name: 'point'; readonly radius: number; readonly z: number }
  | { readonly name: 'bisector'; readonly d1: number; readonly d2: number };

/** The links between the channels. The decoder checks that a channel uses only its own. */
export type Coupling =
  // The down channel.
  | { readonly kind: 'offerEscape'; readonly strategy?: EscapeStrategy } // INTERFACE ON [ESCAPE]
  | { readonly kind: 'changeStrategy'; readonly strategy: EscapeStrategy } // INTERFACE SET
  | { readonly kind: 'suspendEscape' } // INTERFACE OFF [ESCAPE WAIT]
  | { readonly kind: 'withdrawEscape' } // INTERFACE OFF [ESCAPE]
  | { readonly kind: 'offerRadius' } // INTERFACE ON [EXTEND AX=Y FREEZE=X FREEZE=Y]
  | { readonly kind: 'withdrawRadius' } // INTERFACE OFF [EXTEND]
  | { readonly kind: 'trackEscape'; readonly wait: boolean } // TRACK CHAN ON [DYN_CS=3 SUPERIMPOSE]
  | { readonly kind: 'trackOrbit'; readonly wait: boolean } // TRACK CHAN ON [DYN_CS=2]
  | { readonly kind: 'untrackEscape' } // TRACK CHAN OFF [DYN_CS SUPERIMPOSE]
  | { readonly kind: 'untrackOrbit' } // TRACK CHAN OFF [DYN_CS]
  // The orbit channel: TRACK CHAN ON [EXTEND=1].
  | { readonly kind: 'trackRadius'; readonly maxScale: number; readonly maxEquid: number }
  // The escape channel: TRACK CHAN ON [ESCAPE=3]. `withOrbit` is whether EXTEND_PARAM was given,
  // and escapes keep within `limits`.
  | { readonly kind: 'trackDown'; readonly withOrbit: boolean; readonly limits: MoveLimits }
  // The orbit and the escape channel.
  | { readonly kind: 'untrackDown' } // TRACK CHAN OFF [EXTEND] or [ESCAPE]
  | { readonly kind: 'offerPosition' } // INTERFACE ON [DYN_CS]
  | { readonly kind: 'withdrawPosition' }; // INTERFACE OFF [DYN_CS]

export type Command =
  | { readonly kind: 'dwell'; readonly seconds: number }
  /** M00, or M01 when `optional`. */
  | { readonly kind: 'stop'; readonly optional: boolean }
  /** Handed to the PLC. The channel waits until the PLC has done it. */
  | { readonly kind: 'function'; readonly letter: 'M' | 'S' | 'T'; readonly value: number }
  /** The programming coordinate system from here on, work and tool offsets included. */
  | {
      readonly kind: 'frame';
      readonly frame: Frame;
      /** The named coordinate systems in force, outermost first, each in machine coordinates. */
      readonly systems: readonly { readonly name: string; readonly frame: Frame }[];
    }
  /** The electrode's centre lies this far from the C axis. 0 switches the kinematics off. */
  | { readonly kind: 'kinematics'; readonly radialOffset: number }
  /** The rotary axes that turn without end. Bit 0 is X. Positions in blocks never wrap. */
  | { readonly kind: 'modulo'; readonly axes: number }
  /** Declares where the orbit or the escape channel is, with no motion. */
  | { readonly kind: 'setPosition'; readonly position: Pose }
  | { readonly kind: 'feedResolution'; readonly mmPerSecond: number }
  | { readonly kind: 'waitForFeed'; readonly on: boolean }
  | { readonly kind: 'fastForward'; readonly on: boolean }
  | { readonly kind: 'clearHistory' }
  | { readonly kind: 'clearDistance' }
  | { readonly kind: 'signal'; readonly id: number; readonly to: ChannelNumber }
  /** Takes one signal. With no `from`, any channel's will do. */
  | { readonly kind: 'waitSignal'; readonly id: number; readonly from?: ChannelNumber }
  /** The core repeats the blocks between these two while the channel's loop flag is set. */
  | { readonly kind: 'loopBegin' }
  | { readonly kind: 'loopEnd' }
  /** Where delete distance to go ends. The decoder synchronises after it. */
  | { readonly kind: 'deleteMark' }
  /** Moves between `pathBegin` and `pathEnd` are stored as the way back, not travelled. */
  | { readonly kind: 'pathBegin' }
  | { readonly kind: 'pathBackwardStop' }
  | { readonly kind: 'pathPostSequence' }
  | { readonly kind: 'pathEnd' }
  /** The last block of a job. */
  | { readonly kind: 'end' };

export type Block = (Move | Coupling | Command) & { readonly origin: Origin };
