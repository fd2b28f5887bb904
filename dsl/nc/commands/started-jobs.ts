// The jobs that a program has started in other channels, by their JobID.
import type { ChannelNumber } from '../../blocks/blocks.js';
import type { Job } from '../../blocks/decoder.js';
import { Problem, type Range } from '../problem.js';
import { STATUS_NUMBERS } from '../values/constants.js';

interface Started {
  readonly channel: ChannelNumber;
  readonly job: Job;
  /** The status that ended the last wait for it. */
  seen?: number;
}

const MOST_REMEMBERED = 1000;

export function hasEnded({ status }: Job): boolean {
  return STATUS_NUMBERS[status] >= STATUS_NUMBERS.done;
}

export class StartedJobs {
  private readonly jobs = new Map<number, Started>();

  /** An ID may be used again once its job has ended. */
  add(id: number, channel: ChannelNumber, start: () => Job): void {
    const earlier = this.jobs.get(id);
    if (earlier && !hasEnded(earlier.job)) {
      const message = `JobID ${id} belongs to a job that is still running in channel ${earlier.channel}.`;
      throw new Problem('nc-job', message, undefined, 'Give each job a number of its own.');
    }
    this.jobs.delete(id);
    if (this.jobs.size === MOST_REMEMBERED) this.forgetOldest();
    this.jobs.set(id, { channel, job: start() });
  }

  get(id: number, range: Range): Started {
    const started = this.jobs.get(id);
    if (started) return started;
    const hint = 'Use the JobID of an earlier #MC_MovePath or #MCV_GroupResetForced.';
    throw new Problem('nc-job', `This program has started no job with JobID ${id}.`, range, hint);
  }

  lastSeen(id: number, range: Range): number {
    const { seen } = this.get(id, range);
    if (seen !== undefined) return seen;
    const hint = `Put #WAIT MC_Status [JobID=${id}] before this block.`;
    throw new Problem(
      'nc-job',
      `Job ${id} has no status until it has been waited for.`,
      range,
      hint,
    );
  }

  private forgetOldest(): void {
    for (const [id, { job }] of this.jobs) {
      if (!hasEnded(job)) continue;
      this.jobs.delete(id);
      return;
    }
    const message = `${MOST_REMEMBERED} jobs are waiting to run.`;
    throw new Problem('nc-limit', message, undefined, 'Wait for each with #WAIT MC_Status.');
  }
}
