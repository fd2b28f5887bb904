// Runs a job on the motion core with no PLC, as fast as it can.
import type { Block, ChannelNumber } from '../../dsl/blocks/blocks.js';
import type { PlcVariables } from '../../dsl/blocks/decoder.js';
import { error, type Diagnostic } from '../../dsl/source/diagnostic.js';
import { NOWHERE } from '../../dsl/source/problems.js';
import type { AxisLimits } from './axes.js';
import type { OpenJob } from './feeder.js';
import { Motion } from './motion.js';
import { loadMotion } from './native.js';

const HOUR_SECONDS = 3600;
const MOVES: readonly Block['kind'][] = ['rapid', 'line', 'arc', 'spline'];

const NO_VARIABLES: PlcVariables = {
  read: () => undefined,
  write: () => 'a dry run has no PLC',
  names: () => [],
};

export interface DryRunOptions {
  readonly axes: readonly AxisLimits[];
  readonly cycleSeconds: number;
  readonly libraryFolders: readonly string[];
  readonly open: OpenJob;
  readonly variables?: PlcVariables;
  /** The machine time after which the job counts as endless. The default is 24 hours. */
  readonly limitSeconds?: number;
  /** Sees each move as it is decoded. A real-time loop is decoded once. */
  readonly onMove?: (block: Block, channel: ChannelNumber) => void;
  readonly onCycle?: (setpoints: Float64Array) => void;
}

export function dryRun(options: DryRunOptions): { seconds: number; diagnostics: Diagnostic[] } {
  const { cycleSeconds, onMove, onCycle, limitSeconds = 24 * HOUR_SECONDS } = options;
  const motion = new Motion({
    ...options,
    memory: new Uint8Array(loadMotion().motionLayout.hliBytes),
    hliAddress: 0,
    variables: options.variables ?? NO_VARIABLES,
    answerFunctions: true,
    dryRun: true,
    onBlock(block, channel) {
      if (MOVES.includes(block.kind)) onMove?.(block, channel);
    },
  });
  const endless: Diagnostic[] = [];
  let cycles = 0;
  motion.startJob(options.open);
  while (motion.state === 'running' || motion.state === 'stopping') {
    motion.step();
    onCycle?.(motion.setpoints);
    if (++cycles * cycleSeconds < limitSeconds || motion.state !== 'running') continue;
    const location = motion.location() ?? NOWHERE;
    const message = `The job has not ended after ${limitSeconds / HOUR_SECONDS} hours of machine time.`;
    endless.push(error('endless-job', location, message, 'Use sinker run with --for.'));
    motion.stop();
  }
  return { seconds: cycles * cycleSeconds, diagnostics: [...motion.takeDiagnostics(), ...endless] };
}
