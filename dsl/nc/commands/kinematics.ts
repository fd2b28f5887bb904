// #KIN ID and #TRAFO: an electrode whose centre is off the C axis.
import type { Job, Steps } from '../job.js';
import { Problem, unsupported } from '../problem.js';
import type { Commands, Invocation } from './command.js';
import { onlyNumber } from './groups.js';

/** The ID of the only kinematics there are. */
export const C_AXIS_OFFSET = 503;

function select(job: Job, invocation: Invocation): void {
  const id = onlyNumber(job, invocation);
  if (id !== C_AXIS_OFFSET) {
    const hint = `${C_AXIS_OFFSET} is the electrode that is offset from the C axis.`;
    throw unsupported(`The kinematic ID ${id}`, invocation.groups[0], hint);
  }
  job.kinematics.selected = true;
}

function* transform(job: Job, on: boolean): Steps {
  const { kinematics } = job;
  if (on && !kinematics.selected) {
    const hint = `Put #KIN ID[${C_AXIS_OFFSET}] before this block.`;
    throw new Problem('nc-sequence', 'No kinematics are selected.', undefined, hint);
  }
  if (kinematics.on === on) return;
  if (job.sections.path) {
    const hint = 'Put #TRAFO ON before #ESCAPE PATH DEF BEGIN, and leave it on.';
    throw new Problem(
      'nc-sequence',
      'The kinematics cannot change within the path.',
      undefined,
      hint,
    );
  }
  kinematics.on = on;
  job.emit({ kind: 'kinematics', radialOffset: on ? kinematics.radialOffset : 0 });
  yield* job.sync();
}

export const kinematics: Commands = {
  'KIN ID': { groups: select },
  'TRAFO ON': { bare: (job) => transform(job, true) },
  'TRAFO OFF': { bare: (job) => transform(job, false) },
};
