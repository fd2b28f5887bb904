import type { Diagnostic } from '../../dsl/source/diagnostic.js';
import { dryRun } from '../motion/dry-run.js';
import { type JobSetting, openJob } from './jobs.js';

/** A coarse cycle gives the same picture sooner. */
const CYCLE_SECONDS = 0.01;

export interface Rehearsal {
  /** At the programmed feeds, with no process logic. */
  readonly seconds: number;
  readonly lowestZ: number;
  readonly diagnostics: Diagnostic[];
}

/**
 * Runs a job with no PLC. Undefined if it comes to a PLC variable, whose value only a real run can
 * tell, or if it outlasts the patience.
 */
export function rehearse(
  job: string,
  setting: JobSetting,
  patienceMs: number,
): Rehearsal | undefined {
  const deadline = performance.now() + patienceMs;
  const enough = new Error('The rehearsal is given up.');
  const giveUp = (): never => {
    throw enough;
  };
  let lowestZ = 0;
  try {
    const { seconds, diagnostics } = dryRun({
      ...setting.settings,
      cycleSeconds: CYCLE_SECONDS,
      limitSeconds: Infinity,
      open: openJob(job, setting),
      // The HLI is asked about block skip, which is off unless the PLC turns it on.
      variables: {
        read: (name) => (/^gpCh\b/i.test(name) ? 0 : giveUp()),
        write: giveUp,
        names: () => [],
      },
      onCycle(setpoints) {
        lowestZ = Math.min(lowestZ, setpoints[2] ?? 0);
        if (performance.now() > deadline) giveUp();
      },
    });
    return { seconds, lowestZ, diagnostics };
  } catch (cause) {
    if (cause === enough) return undefined;
    throw cause;
  }
}
