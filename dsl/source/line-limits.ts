// Keeps from a parser what would take it minutes, or all of the memory.
import type { Code } from './catalogue/index.js';
import { type Diagnostic, error } from './diagnostic.js';
import { figure } from './figures.js';
import type { SourceFile } from './source-file.js';

export interface LineLimits {
  /** Characters in one line. */
  readonly longest: number;
  /** Lines in the file. */
  readonly most: number;
}

/** The error for the first line that is beyond one of the limits, if there is one. */
export function beyondLineLimits(
  { path, text }: SourceFile,
  code: Code,
  { longest, most }: LineLimits,
): Diagnostic | undefined {
  for (let start = 0, line = 1; start < text.length; line++) {
    const end = (text.indexOf('\n', start) + 1 || text.length + 1) - 1;
    if (end - start > longest || line > most) {
      const message =
        line > most
          ? `This file can have ${figure(most)} lines at most.`
          : `A line can have ${figure(longest)} characters at most.`;
      const where = { file: path, line, column: 1, sourceLine: text.slice(start, end) };
      return error(code, where, message);
    }
    start = end + 1;
  }
  return undefined;
}
