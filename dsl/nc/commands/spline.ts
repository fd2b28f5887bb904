// #SPLINE: the reduced B-spline, whose control points are the ends of up to four G01 blocks.
import { bSplineSpans } from '../geometry/b-spline.js';
import { at, pointOf } from '../geometry/frames.js';
import type { Job } from '../job.js';
import { Problem, unsupported } from '../problem.js';
import { moveBase } from '../words/move.js';
import { isRotary } from '../words/offsets.js';
import { outOfTurn, type Commands } from './command.js';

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

function on(job: Job): void {
  if (job.sections.spline) throw outOfTurn('The #SPLINE ON above has no #SPLINE OFF.');
  if (!job.splineTypeChosen) {
    const hint = 'Put #SPLINE TYPE REDBSPLINE before this block.';
    throw new Problem('nc-sequence', 'No type of spline is selected.', undefined, hint);
  }
  // The blocks that follow are points, whatever kind of move came before.
  job.modes.motion = 'line';
  job.sections.spline = { ...job.section(), points: [], feed: Infinity };
}

function off(job: Job): void {
  const { spline } = job.sections;
  if (!spline) throw outOfTurn('#SPLINE OFF has no #SPLINE ON.');
  job.sections.spline = undefined;
  const { from, points, feed, location } = spline;
  if (points.length === 0) return;
  const spans = bSplineSpans(pointOf(from), points.map(pointOf));
  const limits = job.dynamics.feedLimits;
  const origin = { file: location.file, line: location.line };
  job.push({ kind: 'spline', from, spans, feed, limits, ...moveBase(job), origin });
}

export const spline: Commands = {
  'SPLINE TYPE REDBSPLINE': {
    bare(job) {
      job.splineTypeChosen = true;
    },
  },
  'SPLINE ON': { bare: on },
  'SPLINE OFF': { bare: off },
};
