// The lines of a program, read a window at a time so that a file of any length takes little memory.
import { closeSync, fstatSync, openSync, readSync, statSync, type Stats } from 'node:fs';
import {
  decodeLine,
  HEAD_BYTES,
  type Layout,
  layoutOf,
  tidyText,
  unitsOf,
} from '../../source/decode.js';
import { fileError } from '../../source/file-error.js';
import { noteRead } from '../../source/reads.js';
import { Problem } from '../problem.js';

export interface Line {
  readonly text: string;
  /** The offset of the line after this one. */
  readonly next: number;
}

export interface NcText {
  /** The path that diagnostics show. */
  readonly path: string;
  /** The line that starts at an offset, the first at 0. Undefined past the end. */
  lineAt(offset: number): Line | undefined;
}

export const LONGEST_LINE = 16_384;
const WINDOW_LENGTH = 4 * LONGEST_LINE;
/** Enough for a caller and some local subprograms. */
const WINDOWS_KEPT = 4;

const NOT_PLAIN = /[^\t -~]/;
const LINE_END = /\r\n?|\n/g;

function cutLine(text: string, start: number, base: number): Line {
  LINE_END.lastIndex = start;
  const match = LINE_END.exec(text);
  const end = match?.index ?? text.length;
  if (end - start > LONGEST_LINE) {
    const message = `This line is longer than ${LONGEST_LINE} characters.`;
    throw new Problem('nc-limit', message, undefined, 'Check that the file is an NC program.');
  }
  return { text: text.slice(start, end), next: base + end + (match?.[0].length ?? 0) };
}

export function textInMemory(path: string, source: string): NcText {
  const text = tidyText(source);
  return {
    path,
    lineAt: (offset) => (offset < text.length ? cutLine(text, offset, 0) : undefined),
  };
}

interface Window {
  readonly start: number;
  /** One character for each code unit of the file, so that offsets can be sought. */
  readonly text: string;
  /** A line that starts before this offset lies wholly in the window. */
  readonly end: number;
}

/** Holds no file descriptor between reads: an aborted job has nothing to close. */
export class TextInFile implements NcText {
  private readonly stats: Stats;
  private readonly layout: Layout;
  private readonly unitBytes: number;
  private windows: Window[] = [];

  constructor(readonly path: string) {
    noteRead(path);
    this.stats = this.attempt(() => statSync(path));
    if (!this.stats.isFile()) throw new Problem('nc-file', `'${path}' is not a file.`);
    const head = this.read(0, HEAD_BYTES);
    this.layout = this.attempt(() => layoutOf(head));
    this.unitBytes = this.layout === 'bytes' ? 1 : 2;
  }

  lineAt(offset: number): Line | undefined {
    if ((offset + 1) * this.unitBytes > this.stats.size) return undefined;
    const window = this.windowAt(offset);
    const line = cutLine(window.text, offset - window.start, window.start);
    if (!NOT_PLAIN.test(line.text)) return line;
    return { text: decodeLine(line.text, this.layout), next: line.next };
  }

  private windowAt(offset: number): Window {
    for (const window of this.windows) {
      if (window.start <= offset && offset < window.end) return window;
    }
    const bytes = this.read(offset * this.unitBytes, WINDOW_LENGTH * this.unitBytes);
    const text = unitsOf(bytes, this.layout);
    const margin = text.length < WINDOW_LENGTH ? 0 : LONGEST_LINE + '\r\n'.length;
    const window = { start: offset, text, end: offset + text.length - margin };
    // A window that has been read through goes at once. Kept, it would outlive the young
    // generation, and a long job would pile them up until a full collection.
    const others = this.windows.filter(
      (each) => offset < each.end || offset > each.start + each.text.length,
    );
    this.windows = [window, ...others.slice(0, WINDOWS_KEPT - 1)];
    return window;
  }

  private read(position: number, length: number): Buffer {
    const file = this.attempt(() => openSync(this.path, 'r'));
    try {
      const { size, mtimeMs } = fstatSync(file);
      if (size !== this.stats.size || mtimeMs !== this.stats.mtimeMs) {
        const message = `'${this.path}' changed while the job was running.`;
        throw new Problem('nc-file', message, undefined, 'Edit a copy, and start the job again.');
      }
      const bytes = Buffer.allocUnsafe(Math.min(length, size - position));
      const count = this.attempt(() => readSync(file, bytes, 0, bytes.length, position));
      return bytes.subarray(0, count);
    } finally {
      closeSync(file);
    }
  }

  private attempt<T>(action: () => T): T {
    try {
      return action();
    } catch (cause) {
      const { message, hint } = fileError('read', this.path, cause);
      throw new Problem('nc-file', message, undefined, hint);
    }
  }
}

/** A copy that does not keep alive the window that `text` was cut from. For what is stored. */
export function detached(text: string): string {
  return Buffer.from(text, 'utf16le').toString('utf16le');
}
