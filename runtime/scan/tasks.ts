import type { Plc } from '../plc/plc.js';
import type { ScheduledTask } from './schedule.js';

/** One task of a running PLC. Tasks run to their end: none pre-empts another. */
export class Task {
  readonly watchdogNs: number;
  /** Its program, if it has just one and runs that in every cycle. */
  readonly soleEntry: (() => void) | undefined;
  /** The first cycle in which it runs again. */
  dueCycle = 0;
  private readonly everyCycles: number;
  private readonly entries: readonly (() => void)[];

  constructor(plc: Plc, task: ScheduledTask, cycle: number) {
    this.watchdogNs = task.watchdogNs;
    this.everyCycles = task.everyCycles;
    this.entries = task.programs.map((name) => plc.entry(name));
    this.soleEntry =
      this.entries.length === 1 && task.everyCycles === 1 ? this.entries[0] : undefined;
    this.dueCycle = Math.ceil(cycle / task.everyCycles) * task.everyCycles;
  }

  run(cycle: number): void {
    // A start that a slow scan made it miss is dropped, and the task keeps its beat.
    this.dueCycle = cycle - (cycle % this.everyCycles) + this.everyCycles;
    const { entries } = this;
    for (let index = 0; index < entries.length; index++) entries[index]?.();
  }
}
