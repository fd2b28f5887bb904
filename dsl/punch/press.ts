// What sinker.toml says of a press. Plain data in mm, so that it can cross threads.
import type { Units } from './units.js';

export type Pair = readonly [number, number];

/** In the order of R1 to R4 in a `*01` line. */
export const SHAPES = ['round', 'rectangle', 'obround', 'special'] as const;
export const PART_CHOICES = ['all', 'trial', 'remaining'] as const;
export type PartChoice = (typeof PART_CHOICES)[number];

export interface Tool {
  readonly shape: (typeof SHAPES)[number];
  /** Along X and Y before it is turned. A special tool counts as this rectangle. */
  readonly size: Pair;
  /** How it is mounted, in degrees. C adds to this. */
  readonly angle: number;
}

/** Where a punch's centre must not be. X counts from a clamp's centre, Y from the clamped edge. */
export interface DeadZone {
  readonly x: Pair;
  readonly y: Pair;
  /** Absent: every station. */
  readonly stations?: readonly number[];
}

export interface PressSettings {
  /** The units of the jobs. Absent: G92 shows them. */
  readonly units?: Units;
  readonly parts: PartChoice;
  /** The point of the sheet that is under the punch at home, where the axes are 0. */
  readonly home: Pair;
  /** The punching range, in the coordinates that `home` gives. */
  readonly rangeX: Pair;
  readonly rangeY: Pair;
  readonly capacityTonnes?: number;
  readonly sheet?: Pair;
  readonly thickness?: number;
  /** In kg/mm². */
  readonly shearStrength?: number;
  /** The X of each clamp's centre. */
  readonly clamps?: readonly number[];
  /** A clamp's width, and how far it reaches over the sheet. */
  readonly clampSize: Pair;
  readonly deadZones: readonly DeadZone[];
  /** By station. */
  readonly tools: Readonly<Record<number, Tool>>;
}

/** The home and the range are the ARIES 245's. Its manual gives no size for the clamps. */
export const DEFAULT_PRESS: PressSettings = {
  parts: 'all',
  home: [1270, 1000],
  rangeX: [-10.2, 1280.2],
  rangeY: [-10.2, 1010.2],
  clampSize: [80, 25],
  deadZones: [],
  tools: {},
};

/** The punching range in machine coordinates: X, then Y. */
export function travelOf({ home: [x, y], rangeX, rangeY }: PressSettings): readonly [Pair, Pair] {
  return [
    [rangeX[0] - x, rangeX[1] - x],
    [rangeY[0] - y, rangeY[1] - y],
  ];
}

/** The M functions that the PLC gets. stdlib/punch/press.st has the same numbers. */
export const M = {
  delayOn: 8,
  delayOff: 9,
  releaseSheet: 10,
  gripSheet: 11,
  nibbleOn: 12,
  nibbleOff: 13,
  strike: 70,
} as const;
