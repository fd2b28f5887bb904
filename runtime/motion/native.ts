// What binding.cc exports.
import type { Block } from '../../dsl/blocks/blocks.js';
import { loadAddon } from '../native/addon.js';
import type { AxisLimits } from './axes.js';

export interface CoreOptions {
  readonly axes: readonly AxisLimits[];
  readonly cycleSeconds: number;
  readonly historyBlocks: number;
  readonly answerFunctions: boolean;
  readonly dryRun: boolean;
}

/** A problem as the core reports it. Channels and files are indexes. */
export interface Report {
  readonly problem: string;
  readonly isError: boolean;
  readonly first: number;
  readonly second: number;
  readonly channel: number;
  readonly file: number;
  readonly line: number;
}

export interface Core {
  /** Returns the index of the run state, plus `REPORTS_WAITING`. */
  step(): number;
  begin(channel: number): void;
  reset(channel: number): void;
  stop(): void;
  takeReports(): Report[];
}

export const REPORTS_WAITING = 8;

export type RecordKind = Exclude<Block['kind'], 'spline'> | 'system' | 'sync';

export type PortField =
  | 'written'
  | 'loopEnabled'
  | 'released'
  | 'syncsDone'
  | 'running'
  | 'aborted'
  | 'wait'
  | 'waitChannel'
  | 'waitId'
  | 'file'
  | 'line'
  | 'position';

type BlockField = 'kindNumber' | 'file' | 'line' | 'pose' | 'arguments' | 'vectors' | 'name';

type LimitField =
  | 'stepSlope'
  | 'velocityShare'
  | 'accelerationShare'
  | 'jerkShare'
  | 'velocity'
  | 'acceleration'
  | 'feedAxes';

/** The memory that the core shares with its feeder. Sizes and offsets count doubles. */
export interface Layout {
  readonly size: number;
  readonly firstQueue: number;
  readonly queueSize: number;
  readonly ring: number;
  readonly blockSize: number;
  readonly queueBlocks: number;
  readonly nameBytes: number;
  readonly hliBytes: number;
  readonly block: Readonly<Record<BlockField, number>>;
  readonly limits: Readonly<Record<LimitField, number>>;
  readonly port: Readonly<Record<PortField, number>>;
  readonly kinds: Readonly<Record<RecordKind, number>>;
}

export interface MoveSample {
  readonly duration: number;
  readonly position: number;
  readonly velocity: number;
  readonly acceleration: number;
}

interface MotionAddon {
  readonly MotionCore: new (options: CoreOptions, shared: Uint8Array, hli: Uint8Array) => Core;
  readonly motionLayout: Layout;
  sampleMove(move: Readonly<Record<string, number>>, seconds: number): MoveSample;
}

export const loadMotion = (): MotionAddon => loadAddon<MotionAddon>();
