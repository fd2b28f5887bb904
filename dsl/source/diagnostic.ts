import type { Code } from './catalogue/index.js';
import { CODE_PAGE_HINT, seemsGarbled } from './code-page.js';
import type { Span } from './source-file.js';

export type Severity = 'error' | 'warning';

/** A place in a user's file. Lines and columns count from 1. */
export interface Location {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  /** How many characters the caret underlines. */
  readonly length?: number;
  /** The text of the line. Where it is absent, a terminal reads it from the file. */
  readonly sourceLine?: string;
}

/** One call on the ST call stack. */
export interface StackFrame extends Location {
  readonly name: string;
}

/** A problem, at compile time or at run time. Plain data, so that it can cross threads. */
export interface Diagnostic extends Location {
  readonly severity: Severity;
  readonly code: Code;
  readonly message: string;
  /** The likely fix. */
  readonly hint?: string;
  /** For a fault in ST: the calls that led to it, innermost first. */
  readonly stack?: readonly StackFrame[];
}

export function locate({ source, start, end }: Span): Location {
  const { line, column } = source.position(start);
  const length = Math.max(1, end - start);
  return { file: source.path, line, column, length, sourceLine: source.lineText(line) };
}

/** Whatever a format makes of such text, the cause is the same. */
function isAboutGarbledText(message: string, { column, sourceLine = '' }: Location): boolean {
  const word = /^[^\s;(/'"]*/.exec(sourceLine.slice(column - 1, column + 40))?.[0] ?? '';
  return seemsGarbled(message) || seemsGarbled(word);
}

function diagnosticOf(severity: Severity) {
  return (code: Code, where: Span | Location, message: string, fix?: string): Diagnostic => {
    const place = 'source' in where ? locate(where) : where;
    const hint = isAboutGarbledText(message, place) ? CODE_PAGE_HINT : fix;
    return { severity, code, message, ...place, ...(hint === undefined ? {} : { hint }) };
  };
}

export const error = diagnosticOf('error');
export const warning = diagnosticOf('warning');

export function hasErrors(diagnostics: readonly Diagnostic[]): boolean {
  return diagnostics.some(({ severity }) => severity === 'error');
}

/** Carries a diagnostic out of code that cannot go on after it. */
export class DiagnosticError extends Error {
  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}
