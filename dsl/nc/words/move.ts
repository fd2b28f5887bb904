// A block's move: G00, G01, G02 or G03 to the end that its axis words give.
import { AXIS_NAMES, type Pose } from '../../blocks/blocks.js';
import { withinTurn } from '../geometry/degrees.js';
import { at, poseOf } from '../geometry/frames.js';
import type { Job } from '../job.js';
import { Problem } from '../problem.js';
import { arcTo } from './arc.js';
import { checkedPosition, unitOf } from './offsets.js';
import { addSplinePoint } from './spline-points.js';
import type { Given, Words } from './words.js';

/** In mm/s. The PLC sets the pace on an escape path, so its moves need no F. */
const ESCAPE_PATH_FEED = 1;

/** By axis. Undefined if the block names none. */
export function takeAxes(words: Words): (Given | undefined)[] | undefined {
  const axes = AXIS_NAMES.map((letter) => words.take(letter));
  return axes.some((given) => given !== undefined) ? axes : undefined;
}

/** The nearest position, from `from`, that is the same angle as `degrees`. Half a turn goes up. */
export function shortestWay(from: number, degrees: number): number {
  const ahead = withinTurn(degrees - from);
  return from + (ahead > 180 ? ahead - 360 : ahead);
}

export function targetOf({ modes }: Job, axes: (Given | undefined)[], from: Pose): Pose {
  return poseOf((axis) => {
    const given = axes[axis];
    const start = at(from, axis);
    if (!given) return start;
    const value = checkedPosition(axis, given.value * unitOf(modes, axis), given);
    if (modes.relative) return checkedPosition(axis, start + value, given);
    return modes.moduloAxes & (1 << axis) ? shortestWay(start, value) : value;
  });
}

export function feedOf({ modes, sections }: Job): number {
  if (modes.feed !== undefined) return modes.feed;
  if (sections.path) return ESCAPE_PATH_FEED;
  const hint = 'Give a feed in mm/min, such as F60, or move with G00.';
  throw new Problem('nc-no-feed', 'This move needs a feed greater than 0.', undefined, hint);
}

function noteLoopEntry({ sections, modes, coordinates }: Job, given: (Given | undefined)[]): void {
  if (!sections.loop || sections.loop.entry) return;
  const fixed = !modes.relative && !sections.spline;
  const axes = given.map((word, axis) => fixed && !!word && !(modes.moduloAxes & (1 << axis)));
  sections.loop.entry = { to: coordinates.machine, axes };
}

/** What every move to the channel's new position carries. */
export function moveBase(job: Job) {
  if (job.sections.path?.closed) {
    const message = 'No move can follow #ESCAPE PATH POST SEQUENCE.';
    throw new Problem('nc-sequence', message, undefined, 'Move this block above it.');
  }
  noteLoopEntry(job, []);
  return { to: job.coordinates.machine, markAhead: job.calls.markAhead(), origin: job.origin() };
}

/** Emits a rapid or a line to the position that the job's coordinates now hold. */
export function emitStraight(job: Job, rapid: boolean): void {
  const { to, markAhead, origin } = moveBase(job);
  const { rapidLimits, feedLimits } = job.dynamics;
  if (rapid) job.push({ kind: 'rapid', to, limits: rapidLimits, markAhead, origin });
  else job.push({ kind: 'line', to, feed: feedOf(job), limits: feedLimits, markAhead, origin });
}

/** Returns whether the block emitted a move. */
export function move(job: Job, words: Words): boolean {
  const { coordinates, modes } = job;
  const axes = takeAxes(words);
  const target = axes && targetOf(job, axes, coordinates.programmed);
  if (modes.motion === 'clockwise' || modes.motion === 'anticlockwise') {
    const arc = arcTo(job, words, target);
    if (!arc) return false;
    coordinates.moveTo(target ?? coordinates.programmed);
    const limits = job.dynamics.feedLimits;
    job.push({ kind: 'arc', ...arc, feed: feedOf(job), limits, ...moveBase(job) });
    return true;
  }
  if (!axes || !target) return false;
  coordinates.moveTo(target);
  noteLoopEntry(job, axes);
  if (job.sections.spline && modes.motion === 'line') {
    addSplinePoint(job, feedOf(job));
    return false;
  }
  emitStraight(job, modes.motion === 'rapid');
  return true;
}
