// X[SET_POSITION POS=…] and C[MODULO=ON].
import { AXIS_NAMES, DOWN, type AxisName } from '../../blocks/blocks.js';
import { Options } from '../commands/options.js';
import { at, poseOf } from '../geometry/frames.js';
import type { Job } from '../job.js';
import { Problem } from '../problem.js';
import type { Item } from '../syntax/tree.js';
import { checkedPosition, isRotary } from './offsets.js';

export type AxisCommand = Extract<Item, { kind: 'axis' }>;

function setModulo({ modes }: Job, axis: number, on: boolean, command: AxisCommand): void {
  if (on && !isRotary(axis))
    throw new Problem('nc-option', 'Only A, B and C can be modulo axes.', command);
  modes.moduloAxes = on ? modes.moduloAxes | (1 << axis) : modes.moduloAxes & ~(1 << axis);
}

export function runAxisCommands(job: Job, commands: readonly AxisCommand[]): void {
  const { coordinates, modes, host } = job;
  const moduloBefore = modes.moduloAxes;
  const positions = new Map<number, number>();
  for (const command of commands) {
    const axis = AXIS_NAMES.indexOf(command.letter as AxisName);
    if (axis < 0)
      throw new Problem('nc-syntax', `Expected one value after ${command.letter}.`, command);
    const options = new Options(job, `${command.letter}[…]`, command.group, command);
    const modulo = options.onOrOff('MODULO');
    if (modulo !== undefined) setModulo(job, axis, modulo, command);
    if (options.flag('SET_POSITION')) {
      if (host.channel === DOWN) {
        const message = 'SET_POSITION is refused in the down channel, which owns the real axes.';
        throw new Problem('nc-channel', message, command, 'Shift the origin with #CS ON.');
      }
      positions.set(axis, checkedPosition(axis, options.needNumber('POS'), command));
    }
    options.finish();
    if (command.group.entries.length === 0) options.missing('a value');
  }
  if (modes.moduloAxes !== moduloBefore) job.emit({ kind: 'modulo', axes: modes.moduloAxes });
  if (positions.size === 0) return;
  const position = poseOf((axis) => positions.get(axis) ?? at(coordinates.machine, axis));
  coordinates.placeAt(position);
  job.emit({ kind: 'setPosition', position });
}
