// The ways in which a program ends: M30, M17, or the end of its text.
import { DiagnosticError, error } from '../source/diagnostic.js';
import type { Job, Sections } from './job.js';
import { Problem } from './problem.js';
import { isHeader } from './text/outline.js';

const CLOSED_BY: Record<keyof Sections, string> = {
  spline: '#SPLINE OFF',
  loop: '#RT ENDWHILE',
  optional: '#OPTIONAL EXECUTION OFF',
  declarations: '#ENDVAR',
  path: '#ESCAPE PATH DEF END',
};

export function endJob(job: Job): void {
  for (const [name, closer] of Object.entries(CLOSED_BY)) {
    const section = job.sections[name as keyof Sections];
    if (!section) continue;
    const message = `The job ends before this block's ${closer}.`;
    throw new DiagnosticError(error('nc-structure', section.location, message));
  }
  job.emit({ kind: 'end' });
  job.ended = true;
}

/** A subprogram that is run as a job of its own ends the job. */
export function endProgram(job: Job): void {
  if (job.calls.depth > 1) job.calls.leave();
  else endJob(job);
}

/** A lone `%` is the usual end of a tape. Any other end may be that of a file cut short. */
export function runOffEnd(job: Job): void {
  const { code } = job.block;
  if (code.trim() !== '%') {
    const word = job.calls.depth > 1 ? 'M17' : 'M30';
    const hint = isHeader(code)
      ? `Add ${word} before this header.`
      : `Add ${word}, and check that the file is complete.`;
    job.warn(new Problem('nc-no-end', `The program ends without ${word}.`, undefined, hint));
  }
  endProgram(job);
}
