// Turns a punch job into the ordinary blocks. A hit is a rapid and then an M function, and the core
// hands a function to the PLC only at rest: so the ram never strikes while the table moves.
import { blockSkipIsOn } from '../blocks/block-skip.js';
import { AXES_OWN_LIMITS, type Block, type Pose } from '../blocks/blocks.js';
import type { ChannelHost, Decoder } from '../blocks/decoder.js';
import { type Diagnostic, DiagnosticError } from '../source/diagnostic.js';
import { requireSource } from '../source/source-file.js';
import { type PunchJob, type PunchOptions, readPunchJob } from './job.js';
import { parsePunch } from './parse.js';
import { M } from './press.js';
import { Report } from './report.js';
import type { Step } from './steps.js';

const X_AND_Y = 0b11;

function blockOf(step: Step, [, , z, a, b]: Pose): Block | undefined {
  const origin = { file: step.where.file, line: step.where.line };
  switch (step.kind) {
    case 'move': {
      // F1 is the axes' whole velocity, and each F after it a quarter less.
      const limits = { ...AXES_OWN_LIMITS, velocityShare: (5 - step.speed) / 4, feedAxes: X_AND_Y };
      const to = [step.table.x, step.table.y, z, a, b, step.index] as const;
      return { kind: 'rapid', to, limits, markAhead: false, origin };
    }
    case 'hit':
      return { kind: 'function', letter: 'M', value: M.strike, origin };
    case 'function':
      return { kind: 'function', letter: step.letter, value: step.value, origin };
    case 'stop':
      return { kind: 'stop', optional: step.optional, origin };
    default:
      return undefined;
  }
}

/** The blocks of a job that has passed its checks. Z, A and B stay as they are at `start`. */
export function* blocksOf({ steps }: PunchJob, start: Pose): Decoder {
  for (const step of steps) {
    const block = blockOf(step, start);
    if (block) yield block;
  }
  const { file, line } = steps.at(-1)?.where ?? { file: '', line: 0 };
  yield { kind: 'end', origin: { file, line } };
}

/** With no options it checks the syntax alone. */
export function checkPunchFile(path: string, options: PunchOptions | undefined): Diagnostic[] {
  const report = new Report();
  report.attempt(() => {
    const source = requireSource(path);
    if (options) report.diagnostics.push(...readPunchJob(source, options).diagnostics);
    else parsePunch(source, report);
  });
  return report.diagnostics;
}

export function* decodePunchFile(path: string, host: ChannelHost, options: PunchOptions): Decoder {
  const job = readPunchJob(requireSource(path), { ...options, skipBlocks: blockSkipIsOn(host) });
  for (const diagnostic of job.diagnostics) {
    if (diagnostic.severity === 'error') throw new DiagnosticError(diagnostic);
    host.warn(diagnostic);
  }
  yield* blocksOf(job, host.position());
}
