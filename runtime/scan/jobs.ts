import { decodeNcFile } from '../../dsl/nc/decoder.js';
import { type Diagnostic, DiagnosticError, error } from '../../dsl/source/diagnostic.js';
import type { OpenJob } from '../motion/feeder.js';
import { wholeFile } from '../project/problems.js';

/** Why a job cannot run, if its name shows a format that is reserved. Any other is NC. */
export function unsupportedFormat(path: string): Diagnostic | undefined {
  const format = /\.(ecode|punch|turn)$/i.exec(path)?.[1];
  if (format === undefined) return undefined;
  const message = `A .${format} job is not supported in this version of Sinker.`;
  return error('feature-not-supported', wholeFile(path), message);
}

/** The decoder for a job file. */
export function openJob(path: string): OpenJob {
  return function* (host) {
    const refusal = unsupportedFormat(path);
    if (refusal) throw new DiagnosticError(refusal);
    yield* decodeNcFile(path, host);
  };
}
