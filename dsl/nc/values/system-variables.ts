// V.A and V.G: the positions and the settings of the channel.
import { AXIS_NAMES, type AxisName } from '../../blocks/blocks.js';
import { didYouMean } from '../../source/nearest.js';
import { C_AXIS_OFFSET } from '../commands/kinematics.js';
import { withinTurn } from '../geometry/degrees.js';
import { anglesOf, at, ZERO } from '../geometry/frames.js';
import type { Job } from '../job.js';
import { Problem, unsupported, type Range } from '../problem.js';
import { checkedLength, setToolLength, setWorkOffset, unitOf } from '../words/offsets.js';

interface SystemVariable {
  /** `[n]` stands for an index and `.X` for any axis. */
  readonly form: string;
  read(job: Job, axis: number, index: number): number;
  write?(job: Job, value: number, range: Range, axis: number, index: number): void;
}

/** The kinematic parameters are in 0.1 µm. */
const TENTH_MICRONS_PER_MM = 10_000;

/** To a picometre, which hides what offsets and rotations add by rounding. */
function programmedPosition({ coordinates, modes }: Job, axis: number): number {
  const position = at(coordinates.programmed, axis) / unitOf(modes, axis);
  const rounded = Math.round(position * 1e9) / 1e9 + 0;
  return modes.moduloAxes & (1 << axis) ? withinTurn(rounded) : rounded;
}

const VARIABLES: readonly SystemVariable[] = [
  { form: 'V.A.ACT_POS.X', read: programmedPosition },
  { form: 'V.A.PROG.X', read: programmedPosition },
  { form: 'V.A.ABS.X', read: (job, axis) => at(job.coordinates.machine, axis) },
  { form: 'V.A.ACS.ABS.X', read: (job, axis) => at(job.host.axisPosition(), axis) },
  { form: 'V.G.SELECTED_CS.TRANS.X', read: (job, axis) => at(job.coordinates.frame.origin, axis) },
  { form: 'V.G.SELECTED_CS.ROT.X', read: (job, axis) => at(anglesOf(job.coordinates.frame), axis) },
  {
    form: 'V.G.NP[n].V.X',
    read: ({ coordinates, modes }, axis, index) =>
      at(coordinates.workOffsets.get(index) ?? ZERO, axis) / unitOf(modes, axis),
    write: (job, value, range, axis, index) => setWorkOffset(job, index, axis, value, range),
  },
  {
    form: 'V.G.WZ[n].L',
    read: (job, _axis, index) => (job.coordinates.toolLengths.get(index) ?? 0) / job.modes.unit,
    write: (job, value, range, _axis, index) => setToolLength(job, index, value, range),
  },
  { form: 'V.G.TRAFO_ACTIVE', read: (job) => Number(job.kinematics.on) },
  {
    form: `V.G.KIN[${C_AXIS_OFFSET}].PARAM[4]`,
    read: (job) => job.kinematics.radialOffset * TENTH_MICRONS_PER_MM,
    write(job, value, range) {
      if (job.kinematics.on) {
        const message = 'The kinematics cannot change while they are on.';
        throw new Problem('nc-sequence', message, range, 'Put #TRAFO OFF before this block.');
      }
      job.kinematics.radialOffset = checkedLength(value / TENTH_MICRONS_PER_MM, range);
    },
  },
];

function lookUp(name: string, range: Range) {
  const anyAxis = name.replace(/\.[XYZABC]$/, '.X');
  const anyIndex = anyAxis.replace(/\[\d+\]/, '[n]');
  const variable = VARIABLES.find(({ form }) => form === anyAxis || form === anyIndex);
  if (!variable) {
    const forms = VARIABLES.map(({ form }) => form);
    throw unsupported(`The variable ${name}`, range, didYouMean(anyIndex, forms));
  }
  const axis = AXIS_NAMES.indexOf(name.slice(-1) as AxisName);
  return { variable, axis, index: Number(/\[(\d+)\]/.exec(name)?.[1]) };
}

export function readSystemVariable(job: Job, name: string, range: Range): number {
  const { variable, axis, index } = lookUp(name, range);
  return variable.read(job, axis, index);
}

export function writeSystemVariable(job: Job, name: string, value: number, range: Range): void {
  const { variable, axis, index } = lookUp(name, range);
  if (!variable.write) throw new Problem('nc-value', `${name} can only be read.`, range);
  variable.write(job, value, range, axis, index);
}
