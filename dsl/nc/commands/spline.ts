// #SPLINE: the reduced B-spline, whose control points are the ends of up to four G01 blocks.
import { bSplineSpans } from '../geometry/b-spline.js';
import { pointOf } from '../geometry/frames.js';
import type { Job } from '../job.js';
import { Problem } from '../problem.js';
import { moveBase } from '../words/move.js';
import { outOfTurn, type Commands } from './command.js';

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
