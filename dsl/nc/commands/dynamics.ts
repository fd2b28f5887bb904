// #SLOPE, #VECTOR LIMIT and #FGROUP.
import { AXIS_NAMES, type AxisName } from '../../blocks/blocks.js';
import type { Job } from '../job.js';
import { LINEAR_AXES, SECONDS_PER_MINUTE } from '../modes.js';
import { Problem } from '../problem.js';
import type { Commands, Invocation } from './command.js';
import { onlyNumber } from './groups.js';
import type { Options } from './options.js';

/** By their number in #SET SLOPE PROFIL. All but the first limit the jerk. */
const SLOPES = ['STEP', 'TRAPEZ', 'SIN2', 'HSC'] as const;
const LEAST_LIMIT = 1e-6;
const GREATEST_LIMIT = 1e9;

function setSlope(job: Job, name: string): void {
  job.dynamics.change((dynamics) => (dynamics.slope = name === 'STEP' ? 'step' : 'jerk'));
}

function slopeByNumber(job: Job, invocation: Invocation): void {
  const name = SLOPES[onlyNumber(job, invocation)];
  if (!name)
    throw new Problem('nc-value', 'The profile must be 0, 1, 2 or 3.', invocation.groups[0]);
  setSlope(job, name);
}

function limitOn(job: Job, options: Options): void {
  if (options.isEmpty) options.missing('VEL=… or ACC=…');
  const { unit } = job.modes;
  const [velocity, ...ramps] = ['VEL', 'ACC', 'DEC'].map((key) =>
    options.number(key, LEAST_LIMIT, GREATEST_LIMIT),
  );
  // A path is travelled in both directions, so one limit serves for speeding up and for braking.
  const acceleration = Math.min(...ramps.map((ramp) => ramp ?? Infinity));
  job.dynamics.change((dynamics) => {
    if (velocity !== undefined) dynamics.velocity = (velocity * unit) / SECONDS_PER_MINUTE;
    if (acceleration < Infinity) dynamics.acceleration = acceleration * unit;
  });
}

function limitOff(job: Job, options: Options): void {
  const all = options.isEmpty;
  job.dynamics.change((dynamics) => {
    if (options.flag('VEL') || all) dynamics.velocity = Infinity;
    if (options.flag('ACC', 'DEC') || all) dynamics.acceleration = Infinity;
  });
}

function feedGroup(job: Job, { groups }: Invocation): void {
  let axes = 0;
  for (const entry of groups.flatMap((group) => group.entries)) {
    const axis = entry.key ? -1 : AXIS_NAMES.indexOf(entry.text.toUpperCase() as AxisName);
    if (axis < 0) {
      throw new Problem(
        'nc-option',
        'Expected an axis.',
        entry,
        'For example: #FGROUP [X, Y, Z, C]',
      );
    }
    axes |= 1 << axis;
  }
  job.dynamics.change((dynamics) => (dynamics.feedAxes = axes || LINEAR_AXES));
}

export const dynamics: Commands = {
  SLOPE: { options: (job, options) => setSlope(job, options.wordOf(options.need('TYPE'), SLOPES)) },
  'SLOPE DEFAULT': { bare: (job) => setSlope(job, 'TRAPEZ') },
  'SET SLOPE PROFIL': { groups: slopeByNumber },
  'VECTOR LIMIT ON': { options: limitOn },
  'VECTOR LIMIT OFF': { options: limitOff },
  'VECTOR LIMIT OFF ALL': { options: limitOff },
  FGROUP: { groups: feedGroup },
};
