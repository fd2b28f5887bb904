import type { Macros } from '../../dsl/blocks/macros.js';
import { decodeEcodeFile } from '../../dsl/ecode/decoder.js';
import { decodeNcFile } from '../../dsl/nc/decoder.js';
import { decodePunchFile } from '../../dsl/punch/decoder.js';
import { type Diagnostic, DiagnosticError, error } from '../../dsl/source/diagnostic.js';
import type { MacroProgram } from '../../dsl/st/program.js';
import { macrosFor } from '../macros/runner.js';
import type { OpenJob } from '../motion/feeder.js';
import { isPunchJob, punchOptions } from '../project/press.js';
import { wholeFile } from '../project/problems.js';
import type { MachineSettings } from '../project/settings.js';

/** What a job runs on. */
export interface JobSetting {
  readonly settings: MachineSettings;
  /** Absent if the project and its libraries add none to the standard cycles. */
  readonly macros?: MacroProgram;
}

/** Why a job cannot run, if its name shows a format that is reserved. */
export function unsupportedFormat(path: string): Diagnostic | undefined {
  const format = /\.(turn)$/i.exec(path)?.[1];
  if (format === undefined) return undefined;
  const message = `A .${format} job is not supported in this version of Sinker.`;
  return error('feature-not-supported', wholeFile(path), message);
}

export function dialectOf(path: string): string {
  if (isPunchJob(path)) return 'punch';
  return /\.(ecode|csv)$/i.test(path) ? 'ecode' : 'nc';
}

/** The decoder for a job file. */
export function openJob(path: string, setting: JobSetting, dialect = dialectOf(path)): OpenJob {
  return function* (host) {
    const refusal = unsupportedFormat(path);
    if (refusal) throw new DiagnosticError(refusal);
    let loaded: Macros | undefined;
    const macros = () => (loaded ??= macrosFor(host, setting.settings, setting.macros));
    if (dialect === 'ecode') yield* decodeEcodeFile(path, host, macros());
    else if (dialect === 'punch')
      yield* decodePunchFile(path, host, punchOptions(setting.settings));
    else yield* decodeNcFile(path, { ...host, macros });
  };
}
