import { closeSync, fstatSync, openSync, readSync } from 'node:fs';
import { CODE_PAGE_HINT, seemsGarbled } from './code-page.js';
import { decodeText, showsItsEncoding } from './decode.js';
import { noteRead } from './reads.js';
import { type Diagnostic, DiagnosticError, warning } from './diagnostic.js';
import { fileError, FileRefusal } from './file-error.js';

const MIB = 2 ** 20;
/** For each file that is read whole. */
const MOST_MIB = 16;
const MOST_MIB_OF_TOML = 1;
const CHUNK_BYTES = 1 << 16;

/** A place in a file. Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** The characters from `start` up to but not including `end`. */
export interface Span {
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;
}

/** Decoded text, with `\n` line ends, and the path that diagnostics show for it. */
export class SourceFile {
  private lineStarts: number[] | undefined;

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  span(start: number, end = start): Span {
    return { source: this, start, end };
  }

  position(offset: number): Position {
    const starts = this.starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  }

  lineText(line: number): string {
    const starts = this.starts();
    const next = starts[line];
    return this.text.slice(starts[line - 1] ?? this.text.length, next && next - 1);
  }

  private starts(): number[] {
    if (this.lineStarts) return this.lineStarts;
    const starts = [0];
    for (let at = 0; (at = this.text.indexOf('\n', at) + 1) > 0;) starts.push(at);
    return (this.lineStarts = starts);
  }
}

/** In chunks, since a pipe or a device does not tell its size, and may have no end. */
export function readBytes(path: string, mostMib: number): Buffer {
  const file = openSync(path, 'r');
  try {
    const { size } = fstatSync(file);
    const chunks: Buffer[] = [];
    for (let total = 0; Math.max(size, total) <= mostMib * MIB;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const count = readSync(file, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
    const hint = 'Check that it is the right file, or split it.';
    throw new FileRefusal(`it is larger than the limit of ${mostMib} MiB`, hint, 'file-too-large');
  } finally {
    closeSync(file);
  }
}

/** Reads and decodes a file. What it throws is for `fileError`. */
export function readSource(path: string): SourceFile {
  noteRead(path);
  const mostMib = /\.toml$/i.test(path) ? MOST_MIB_OF_TOML : MOST_MIB;
  return new SourceFile(path, decodeText(readBytes(path, mostMib)));
}

/** The warning for the first text in quotes that a code page seems to have garbled. */
export function garbledTextIn(source: SourceFile): Diagnostic[] {
  if (!seemsGarbled(source.text)) return [];
  for (const { 0: quoted, index } of source.text.matchAll(/'[^'\n]*'|"[^"\n]*"/g)) {
    if (!seemsGarbled(quoted)) continue;
    if (showsItsEncoding(readBytes(source.path, MOST_MIB))) break;
    const message = 'This text is read as Windows-1252, in which its letters make no sense.';
    return [
      warning('code-page', source.span(index, index + quoted.length), message, CODE_PAGE_HINT),
    ];
  }
  return [];
}

/** `readSource`, but it throws a DiagnosticError. */
export function requireSource(path: string): SourceFile {
  try {
    return readSource(path);
  } catch (cause) {
    throw new DiagnosticError(fileError('read', path, cause));
  }
}
