import { readFileSync } from 'node:fs';
import { decodeText } from './decode.js';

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
    this.lineStarts ??= [0, ...Array.from(this.text.matchAll(/\n/g), (end) => end.index + 1)];
    return this.lineStarts;
  }
}

/** Reads and decodes a file. Errors of the file system are the caller's to report. */
export function readSource(path: string): SourceFile {
  return new SourceFile(path, decodeText(readFileSync(path)));
}
