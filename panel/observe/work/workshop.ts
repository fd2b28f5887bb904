// Gives each run of a punch or turning job its Work, and feeds that with the down channel's state.
import {
  DiagnosticError,
  dialectOf,
  type MachineSettings,
  type Runtime,
  type Value,
} from '../../../runtime/index.js';
import type { Activity } from '../activities.js';
import { DOWN, HLI_UNITS_PER_MM, stateOf } from '../standard.js';
import { LatheWork } from './lathe.js';
import { PressWork } from './press.js';
import { type Call, LETTERS, type Work } from './work.js';

const CHANNEL = `hli_channels[${DOWN}]`;

export const WORK_NAMES = [
  ...['please_rw', 'fkt_ctrl_r', 'nr_r', 'line_r'].map(
    (member) => `${CHANNEL}.techno_unit_std_sync[0].${member}`,
  ),
  ...['line_r', 'dist_prog_start', 'program_end_r'].map((member) => stateOf(DOWN, member)),
  ...['enable_w', 'command_w'].map(
    (member) => `${CHANNEL}.decoder_mc_control.program_block_ignore.${member}`,
  ),
];

/** Undefined for a job of a die-sinker. */
export function pressOrLathe(job: string | undefined): 'press' | 'lathe' | undefined {
  const dialect = dialectOf(job ?? '');
  return dialect === 'punch' ? 'press' : dialect === 'turn' ? 'lathe' : undefined;
}

export class Workshop {
  /** It changes with each start of a job. */
  runs = 0;
  private latest: { readonly work: Work | undefined } | undefined;
  private start: { axes: readonly number[]; skipBlocks: boolean } = { axes: [], skipBlocks: false };
  private axes: readonly number[] = [];
  private running = false;
  private askedFor = '';
  private call: Call | undefined;

  constructor(
    private readonly runtime: Runtime,
    private readonly settings: MachineSettings,
  ) {}

  /** The job that runs, ran last or is about to run. */
  get work(): Work | undefined {
    return (this.latest ??= { work: this.read() }).work;
  }

  /** `values` are those of WORK_NAMES. */
  follow(values: readonly Value[], axes: readonly number[], activity: Activity, seconds: number) {
    const [asked, kind, value, callLine, line, travelled, ended, ...skipSwitches] = values;
    if (!ended && !this.running) {
      this.start = { axes: this.axes, skipBlocks: skipSwitches.every(Boolean) };
      this.latest = undefined;
      this.runs++;
    }
    this.running = !ended;

    // Nothing in the HLI says that the core still waits, but it goes on only once it is answered.
    const moved = axes.some((position, axis) => position !== this.axes[axis]);
    // A PLC that answers at once is asked again in the same cycle.
    const key = asked ? `${kind} ${value} ${callLine}` : '';
    if (asked && key !== this.askedFor) {
      const letter = LETTERS[Number(kind)] ?? 'M';
      this.call = { letter, value: Number(value), line: Number(callLine) };
    } else if (!asked && (moved || ended || line !== this.call?.line)) {
      this.call = undefined;
    }
    this.askedFor = key;
    this.axes = axes;
    const travelledMm = Number(travelled) / HLI_UNITS_PER_MM;
    return this.work?.follow({ axes, travelledMm, activity, call: this.call }, seconds) ?? activity;
  }

  private read(): Work | undefined {
    const { job = '' } = this.runtime;
    const { axes, skipBlocks } = this.start;
    if (pressOrLathe(job) === 'lathe') return new LatheWork(job, axes);
    try {
      return pressOrLathe(job) && new PressWork(job, this.settings.press, skipBlocks);
    } catch (cause) {
      // The run itself reports a file that it cannot read.
      if (cause instanceof DiagnosticError) return undefined;
      throw cause;
    }
  }
}
