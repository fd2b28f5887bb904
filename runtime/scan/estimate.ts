import { hasErrors } from '../../dsl/source/diagnostic.js';
import type { Executable } from './executable.js';
import type { Rehearsal } from './rehearsal.js';

export type JobEstimate = Pick<Rehearsal, 'seconds' | 'lowestZ'>;

const PATIENCE_MS = 1000;

/** A job's length and depth, by a dry run. Undefined if that fails or takes more than a moment. */
export async function estimateJob(
  build: { readonly executable: Executable },
  job: string,
): Promise<JobEstimate | undefined> {
  const { rehearse } = await import('./rehearsal.js');
  const rehearsal = rehearse(job, build.executable, PATIENCE_MS);
  return rehearsal && !hasErrors(rehearsal.diagnostics) ? rehearsal : undefined;
}
