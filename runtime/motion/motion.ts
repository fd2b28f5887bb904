// The motion core with its three decoders: what the scan steps once in each cycle.
import { DOWN, ESCAPE, ORBIT, type Block, type ChannelNumber } from '../../dsl/blocks/blocks.js';
import type { PlcVariables } from '../../dsl/blocks/decoder.js';
import { DiagnosticError, type Diagnostic, type Location } from '../../dsl/source/diagnostic.js';
import { NOWHERE } from '../../dsl/source/problems.js';
import type { AxisLimits } from './axes.js';
import { findDeadlock } from './deadlock.js';
import { Feeder, type OpenJob, type SharedHost } from './feeder.js';
import { loadMotion, REPORTS_WAITING, type Core } from './native.js';
import { diagnosticOf } from './problems.js';
import { FileNames, poseOf, Queue } from './queue.js';

export const STATES = ['idle', 'running', 'stopping', 'done', 'fault'] as const;
/** It is `stopping` while it brakes for `stop()`, a reset or a fault. */
export type MotionState = (typeof STATES)[number];

export const DEFAULT_HISTORY_BLOCKS = 4096;
/** A wait that has lasted this many cycles is checked for a deadlock. */
const DEADLOCK_CYCLES = 16;
const MAX_WARNINGS = 200;

export interface MotionOptions {
  /** X, Y, Z, A, B and C. */
  readonly axes: readonly AxisLimits[];
  readonly cycleSeconds: number;
  readonly memory: Uint8Array;
  /** Where `hli_channels` lies in `memory`. */
  readonly hliAddress: number;
  readonly variables: PlcVariables;
  readonly libraryFolders: readonly string[];
  /** How many blocks a channel can move back through. */
  readonly historyBlocks?: number | undefined;
  /** No PLC answers M, S and T words, so the core does. */
  readonly answerFunctions?: boolean;
  /** No PLC continues a stop or gives a velocity, so nothing waits for one. */
  readonly dryRun?: boolean;
  /** The most blocks that a channel decodes in one cycle. The default fills its queue. */
  readonly blocksPerCycle?: number | undefined;
  readonly onBlock?: (block: Block, channel: ChannelNumber) => void;
  /** Stands for a core that another thread steps, so that this one only decodes. */
  readonly remote?: CoreParts;
}

/** A core, the memory of its queues and set-points, and the names of its blocks' files. */
export interface CoreParts {
  readonly core: Core;
  readonly shared: Float64Array;
  readonly files: FileNames;
}

export function createCore(options: Omit<MotionOptions, 'variables'>): CoreParts {
  const { MotionCore, motionLayout } = loadMotion();
  const shared = new Float64Array(motionLayout.size);
  const core = new MotionCore(
    {
      axes: options.axes,
      cycleSeconds: options.cycleSeconds,
      historyBlocks: options.historyBlocks ?? DEFAULT_HISTORY_BLOCKS,
      answerFunctions: options.answerFunctions ?? false,
      dryRun: options.dryRun ?? false,
    },
    new Uint8Array(shared.buffer),
    options.memory.subarray(options.hliAddress),
  );
  return { core, shared, files: new FileNames() };
}

export class Motion {
  /** X, Y, Z, A, B and C. */
  readonly setpoints: Float64Array;
  state: MotionState = 'idle';

  private readonly core: Core;
  private readonly files: FileNames;
  private readonly down: Feeder;
  private readonly feeders: readonly Feeder[];
  private readonly blocksPerCycle: number;
  private diagnostics: Diagnostic[] = [];
  private readonly warned = new Set<string>();
  private failed = false;
  private ending = false;
  private cyclesWaited = 0;

  constructor(options: MotionOptions) {
    const layout = loadMotion().motionLayout;
    const { core, shared, files } = options.remote ?? createCore(options);
    this.core = core;
    this.files = files;
    this.setpoints = shared.subarray(0, 6);
    this.blocksPerCycle = options.blocksPerCycle ?? layout.queueBlocks;

    const host: SharedHost = {
      variables: options.variables,
      dryRun: options.dryRun,
      libraryFolders: options.libraryFolders,
      axisPosition: () => poseOf(this.setpoints),
      startJob: (channel, open) => channels[channel].start(open),
      resetChannel: (channel) => channels[channel].reset(),
      warn: (diagnostic) => this.warn(diagnostic),
    };
    const feederOf = (channel: ChannelNumber) => {
      const queue = new Queue(shared, channel - 1, layout, this.files);
      const feeder = new Feeder(channel, queue, this.core, host);
      const { onBlock } = options;
      if (onBlock !== undefined) feeder.onBlock = (block) => onBlock(block, channel);
      return feeder;
    };
    const channels = {
      [DOWN]: feederOf(DOWN),
      [ORBIT]: feederOf(ORBIT),
      [ESCAPE]: feederOf(ESCAPE),
    };
    this.down = channels[DOWN];
    this.feeders = Object.values(channels);
  }

  get hasDiagnostics(): boolean {
    return this.diagnostics.length > 0;
  }

  takeDiagnostics(): Diagnostic[] {
    return this.diagnostics.splice(0);
  }

  /** The current block of a channel, by its place in `gpCh`. */
  location(channel = 0): Location | undefined {
    return this.feeders[channel]?.queue.location();
  }

  /** Starts a job in the down channel. The last one must have ended. */
  startJob(open: OpenJob): void {
    if (this.down.busy) throw new Error('A job is already running.');
    this.state = 'running';
    this.failed = this.ending = false;
    this.warned.clear();
    try {
      this.down.start(open);
    } catch (thrown) {
      this.failWith(thrown);
    }
  }

  /** Brakes every channel along its path and ends the job. */
  stop(): void {
    if (this.state !== 'running') return;
    this.state = 'stopping';
    this.core.stop();
  }

  step(): void {
    if (this.state === 'running' && !this.ending) this.feed();
    const result = this.core.step();
    if (result >= REPORTS_WAITING) this.takeReports();
    if (this.state !== 'running' && this.state !== 'stopping') return;

    const state = STATES[result % REPORTS_WAITING];
    if (state === 'running') {
      this.watchForDeadlock();
    } else if (state === 'stopping') {
      // After the job's last block an orbit may still be braking. That is part of the job.
      this.ending = true;
      if (this.failed) this.state = 'stopping';
    } else {
      for (const feeder of this.feeders) feeder.abandon();
      for (const feeder of this.feeders) feeder.collect();
      this.state = this.failed ? 'fault' : 'done';
    }
  }

  private feed(): void {
    const { feeders } = this;
    try {
      for (let index = 1; index < feeders.length; index++) feeders[index]?.collect();
      for (let index = 0; index < feeders.length; index++) {
        feeders[index]?.feed(this.blocksPerCycle);
      }
    } catch (thrown) {
      this.failWith(thrown);
    }
  }

  private watchForDeadlock(): void {
    this.cyclesWaited = this.down.waits ? this.cyclesWaited + 1 : 0;
    if (this.cyclesWaited < DEADLOCK_CYCLES) return;
    this.cyclesWaited = 0;
    const deadlock = findDeadlock(this.down, this.feeders);
    if (deadlock !== undefined) this.fail(deadlock);
  }

  private takeReports(): void {
    for (const report of this.core.takeReports()) {
      const location = this.files.locate(report.file, report.line) ?? this.location() ?? NOWHERE;
      this.diagnostics.push(diagnosticOf(report, location));
      this.failed ||= report.isError;
    }
  }

  /** A block in a loop would repeat its warning without end. */
  private warn(diagnostic: Diagnostic): void {
    const key = `${diagnostic.code} ${diagnostic.line} ${diagnostic.file}`;
    if (this.warned.has(key) || this.warned.size >= MAX_WARNINGS) return;
    this.warned.add(key);
    this.diagnostics.push(diagnostic);
  }

  private failWith(thrown: unknown): void {
    if (!(thrown instanceof DiagnosticError)) throw thrown;
    this.fail(thrown.diagnostic);
  }

  private fail(diagnostic: Diagnostic): void {
    this.diagnostics.push(diagnostic);
    this.failed = true;
    this.stop();
  }
}
