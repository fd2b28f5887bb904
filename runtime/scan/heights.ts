// Asks the scan for the workpiece's height at some points. After the gauges, such a transfer holds
// the X and Y of each point as doubles. The scan puts the height in the place of the X.
import { GAUGE_COUNT } from '../image/gauges.js';
import { Kind } from './thread/protocol.js';
import type { ScanThread } from './thread/scan-thread.js';

/** In real time, the points that one cycle answers for. */
const POINTS_A_CYCLE = 128;
const POINTS_A_TRANSFER = 8192;
/** The gap model's own range. */
const FARTHEST_MM = 1e6;

export async function askHeights(
  thread: ScanThread,
  points: Float64Array,
  realtime: boolean,
): Promise<Float64Array> {
  if (points.length % 2 !== 0 || !points.every((mm) => Math.abs(mm) <= FARTHEST_MM)) {
    throw new RangeError(`The points are pairs of X and Y, within ${FARTHEST_MM} mm of 0.`);
  }
  const heights = new Float64Array(points.length / 2);
  const most = realtime ? POINTS_A_CYCLE : POINTS_A_TRANSFER;
  for (let first = 0; first < heights.length; first += most) {
    const count = Math.min(most, heights.length - first);
    const asked = new Float64Array(GAUGE_COUNT + 2 * count);
    asked.set(points.subarray(2 * first, 2 * (first + count)), GAUGE_COUNT);
    await thread.transfer(Kind.heights, new Int32Array(asked.buffer), ({ words }) => {
      const answer = new Float64Array(words.buffer, words.byteOffset, asked.length);
      for (let at = 0; at < count; at++) heights[first + at] = answer[GAUGE_COUNT + 2 * at] ?? NaN;
    });
  }
  return heights;
}
