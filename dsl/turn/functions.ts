// The M functions that a turning job hands to the PLC. stdlib/lathe answers them.

export const M = {
  forward: 3,
  reverse: 4,
  spindleOff: 5,
  coolantOn: 8,
  coolantOff: 9,
  overrideOn: 48,
  overrideOff: 49,
  /** Plus an angle in tenths of a degree: the answer comes as the spindle passes it. */
  waitForAngle: 10_000,
} as const;

/** `turret` is 0 for the first that the job defines, and 1 for the second. */
export function toolWord(turret: number, station: number, lengthOffset: number): number {
  return turret * 10_000 + station * 100 + lengthOffset;
}
