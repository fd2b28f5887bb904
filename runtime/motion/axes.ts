/** What one axis can do: mm, mm/s, mm/s² and mm/s³, or the same in degrees. */
export interface AxisLimits {
  readonly velocity: number;
  readonly acceleration: number;
  readonly jerk: number;
  /** The soft limits, least first. */
  readonly limits: readonly [number, number];
}

export const DEFAULT_AXIS: AxisLimits = {
  velocity: 200,
  acceleration: 5000,
  jerk: 500_000,
  limits: [-1000, 1000],
};
