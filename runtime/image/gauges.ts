// The few numbers that go with every snapshot: the time, the axes and the state of the cut.

/** Where each gauge lies in a Float64Array. */
export const Gauge = {
  axes: 0,
  scans: 6,
  cycles: 7,
  depthMm: 8,
  removedMm3: 9,
  jumps: 10,
  shorts: 11,
  /** 1 once the ST has ended. */
  stopped: 12,
} as const;

export const GAUGE_COUNT = 13;

/** The room that the gauges take at the start of a transfer. */
export const GAUGE_WORDS = GAUGE_COUNT * 2;

/** The state of the machine at the end of a cycle. */
export interface MachineState {
  /** How many scans of the ST have begun. */
  readonly scans: number;
  /** Machine time. It also runs on while the axes brake, and while a slow scan is under way. */
  readonly seconds: number;
  /** The set-points of X, Y, Z, A, B and C, in mm or degrees. */
  readonly axes: readonly number[];
  readonly jumps: number;
  /** The rest are 0 with no workpiece. */
  readonly depthMm: number;
  readonly removedMm3: number;
  readonly shorts: number;
}

/** Reads the gauges at the start of a transfer. */
export function readGauges(words: Int32Array, cycleNs: number): MachineState {
  const gauges = new Float64Array(words.buffer, words.byteOffset, GAUGE_COUNT);
  const axes = [];
  for (let axis = 0; axis < 6; axis++) axes.push(gauges[Gauge.axes + axis] ?? 0);
  return {
    scans: gauges[Gauge.scans] ?? 0,
    seconds: ((gauges[Gauge.cycles] ?? 0) * cycleNs) / 1e9,
    axes,
    depthMm: gauges[Gauge.depthMm] ?? 0,
    removedMm3: gauges[Gauge.removedMm3] ?? 0,
    jumps: gauges[Gauge.jumps] ?? 0,
    shorts: gauges[Gauge.shorts] ?? 0,
  };
}

export function hasStopped(words: Int32Array): boolean {
  return new Float64Array(words.buffer, words.byteOffset, GAUGE_COUNT)[Gauge.stopped] === 1;
}
