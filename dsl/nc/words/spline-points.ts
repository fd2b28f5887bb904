// A G01 block between #SPLINE ON and #SPLINE OFF gives a control point, and no move.
import { at } from '../geometry/frames.js';
import type { Job } from '../job.js';
import { Problem, unsupported } from '../problem.js';
import { isRotary } from './offsets.js';

const MOST_POINTS = 4;

/** Takes the job's new position as the next control point. The slowest F holds for the curve. */
export function addSplinePoint({ sections, coordinates }: Job, feed: number): void {
  const { spline } = sections;
  if (!spline) return;
  if (
    coordinates.machine.some((value, axis) => isRotary(axis) && value !== at(spline.from, axis))
  ) {
    throw unsupported('Turning A, B or C within a spline');
  }
  if (spline.points.push(coordinates.machine) > MOST_POINTS) {
    const message = `A reduced B-spline has at most ${MOST_POINTS} points.`;
    throw new Problem('nc-limit', message, undefined, 'Start another: #SPLINE OFF, #SPLINE ON.');
  }
  spline.feed = Math.min(spline.feed, feed);
}
