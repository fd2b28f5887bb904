import type { JobStatus } from '../../blocks/decoder.js';

/** In the order in which a job passes through them. It ends in one of the last three. */
export const STATUS_NUMBERS: Readonly<Record<JobStatus, number>> = {
  new: 1,
  busy: 2,
  active: 3,
  done: 4,
  aborted: 5,
  error: 6,
};

export const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ['TRUE', 1],
  ['FALSE', 0],
  ['PI', Math.PI],
  ...Object.entries(STATUS_NUMBERS).flatMap(([status, number]) => [
    [status.toUpperCase(), number] as const,
    [`MC_${status.toUpperCase()}`, number] as const,
  ]),
]);
