import { type Diagnostic, DiagnosticError, error } from '../../dsl/source/diagnostic.js';
import { wholeFile } from '../../dsl/source/file-error.js';
import type { MotionState } from '../motion/motion.js';

const HLI_UNITS_PER_MM = 1e4;
const DOWN = 'hli_channels[0].bahn_state';

/** Takes the core's place where a driver fills the HLI. It only reads the axes and the job's state. */
export class ExternalMotion {
  readonly setpoints = new Float64Array(6);
  readonly hasDiagnostics = false;
  state: MotionState = 'idle';
  private readonly positions: readonly number[];
  private readonly programEnd: number;

  constructor(
    private readonly memory: DataView,
    addressOf: (name: string) => number,
  ) {
    this.positions = Array.from(this.setpoints, (_, axis) =>
      addressOf(`${DOWN}.coord_r[${axis}].acs_position_r`),
    );
    this.programEnd = addressOf(`${DOWN}.program_end_r`);
    // No job runs until the driver says so.
    memory.setUint8(this.programEnd, 1);
  }

  step(): void {
    const { memory, positions, setpoints } = this;
    for (let axis = 0; axis < 6; axis++) {
      setpoints[axis] = memory.getInt32(positions[axis] ?? 0, true) / HLI_UNITS_PER_MM;
    }
    if (memory.getUint8(this.programEnd) === 0) this.state = 'running';
    else if (this.state === 'running') this.state = 'done';
  }

  startJob(path: string): never {
    const message = 'The motion core is switched off, so it cannot run this job.';
    const hint = 'Start the job on the CNC.';
    throw new DiagnosticError(error('core-off', wholeFile(path), message, hint));
  }

  /** There is nothing to brake here: the driver holds the CNC. */
  stop(): void {
    this.state = 'done';
  }

  location(): undefined {
    return undefined;
  }

  takeDiagnostics(): Diagnostic[] {
    return [];
  }
}
