// The lathe's decoder. The whole job is checked before its first block is given out.
import type { Pose } from '../blocks/blocks.js';
import type { ChannelHost, Decoder } from '../blocks/decoder.js';
import { type Diagnostic, DiagnosticError } from '../source/diagnostic.js';
import { fileError } from '../source/file-error.js';
import { garbledTextIn, readSource, type SourceFile } from '../source/source-file.js';
import type { Slide } from './checks.js';
import { readTurningJob } from './program.js';

/** `axes` are the machine's, from X on. */
export function readTurnFile(
  path: string,
  axes: readonly Slide[] = [],
  position: Pose = [0, 0, 0, 0, 0, 0],
): ReturnType<typeof readTurningJob> {
  let source: SourceFile;
  let garbled: Diagnostic[];
  try {
    source = readSource(path);
    garbled = garbledTextIn(source);
  } catch (cause) {
    return { diagnostics: [fileError('read', path, cause)] };
  }
  const [radial, , axial] = axes;
  const job = readTurningJob(source, { position, slides: radial && axial && { radial, axial } });
  return { ...job, diagnostics: [...garbled, ...job.diagnostics] };
}

export function* decodeTurnFile(path: string, host: ChannelHost, axes?: readonly Slide[]): Decoder {
  const { program, diagnostics } = readTurnFile(path, axes, host.position());
  for (const diagnostic of diagnostics) {
    if (diagnostic.severity === 'error') throw new DiagnosticError(diagnostic);
    host.warn(diagnostic);
  }
  for (const { blocks } of program?.operations ?? []) yield* blocks;
}
