// G128=50 and its like: percentages of the axes' dynamics.
import type { Job } from '../job.js';
import type { Dynamics } from '../modes.js';
import { unsupported, type Range } from '../problem.js';
import { within } from '../values/evaluate.js';

const WEIGHTINGS = new Map<number, (dynamics: Dynamics, share: number) => void>([
  [
    128,
    (dynamics, share) => {
      dynamics.feedWeighting.velocity = share;
      dynamics.rapidWeighting.velocity = share;
    },
  ],
  [131, (dynamics, share) => (dynamics.feedWeighting.acceleration = share)],
  [133, (dynamics, share) => (dynamics.feedWeighting.rampTime = share)],
  [231, (dynamics, share) => (dynamics.rapidWeighting.acceleration = share)],
  [233, (dynamics, share) => (dynamics.rapidWeighting.rampTime = share)],
]);

export function isWeighting(code: number): boolean {
  return WEIGHTINGS.has(code);
}

export function setWeighting(job: Job, code: number, percent: number, range: Range): void {
  const set = WEIGHTINGS.get(code);
  if (!set) throw unsupported(`G${code} with a percentage`, range);
  const share = within(percent, 0.01, 10_000, `The percentage of G${code}`, range) / 100;
  job.dynamics.change((dynamics) => set(dynamics, share));
}
