import type { PressSettings } from '../../dsl/punch/press.js';
import type { Location } from '../../dsl/source/diagnostic.js';
import { formatDuration } from '../../dsl/source/duration.js';
import type { GapSettings } from '../gap/settings.js';
import type { AxisLimits } from '../motion/axes.js';
import type { FieldbusSettings } from './fieldbus/settings.js';

export const DEFAULT_CYCLE_NS = 1e6;
export const DEFAULT_SEED = 1;
export const DEFAULT_WATCHDOG_NS = 100e6;

const LEAST_CYCLE_NS = 10e3;
const GREATEST_CYCLE_NS = 10e9;

/** Why a cycle time cannot be used, worded to follow its name. */
export function cycleProblem(ns: number): string | undefined {
  if (ns >= LEAST_CYCLE_NS && ns <= GREATEST_CYCLE_NS) return undefined;
  return `must be from ${formatDuration(LEAST_CYCLE_NS)} to ${formatDuration(GREATEST_CYCLE_NS)}`;
}

export interface TaskSettings {
  readonly name: string;
  /** Absent: every cycle. */
  readonly periodNs?: number;
  /** 0 is the most urgent. */
  readonly priority: number;
  readonly watchdogNs: number;
  readonly programs: readonly string[];
  /** Where its period is declared, and where its programs are. */
  readonly location: Location;
  readonly programsLocation: Location;
}

/** The value that a variable takes when the machine stops, or starts. */
export interface SafeValue {
  readonly name: string;
  readonly value: boolean | number | string;
  readonly location: Location;
}

/** The machine that a project describes. Plain data, so that it can cross threads. */
export interface MachineSettings {
  /** Absent: 1 ms, or less where the tasks' periods need it. */
  readonly cycleNs?: number;
  /** For the tasks that sinker.toml does not declare. */
  readonly watchdogNs?: number;
  readonly axes: readonly AxisLimits[];
  /** Absent: there is no workpiece, and a job is a dry run. */
  readonly gap?: GapSettings;
  /** Present: the machine is a punch press. */
  readonly press?: PressSettings;
  /** The job is one for a lathe, so with no ST the lathe's logic runs. */
  readonly lathe?: boolean;
  readonly historyBlocks?: number;
  /** The built-in core is off, and something else fills the HLI. */
  readonly externalMotion?: boolean;
  /** For drivers/. The runtime itself takes no notice of it. */
  readonly fieldbus?: FieldbusSettings;
  /** Written over the initial values. */
  readonly startValues?: readonly SafeValue[];
  readonly tasks: readonly TaskSettings[];
  readonly safeValues: readonly SafeValue[];
  /** Where a job's subprograms are looked for, after the job's own folder. */
  readonly libraryFolders: readonly string[];
}
