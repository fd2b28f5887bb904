import type { Code } from '../source/catalogue/index.js';
import {
  type Diagnostic,
  DiagnosticError,
  error,
  hasErrors,
  type Location,
} from '../source/diagnostic.js';

const MOST_OF_A_CODE = 20;

/** A job's diagnostics. A block that is run many times gets each of them once. */
export class Report {
  readonly diagnostics: Diagnostic[] = [];
  private readonly places = new Map<string, Set<string>>();

  get failed(): boolean {
    return hasErrors(this.diagnostics);
  }

  /** Two diagnostics of one code and line both count only if their topics differ. */
  add(diagnostic: Diagnostic, topic = ''): void {
    const kind = `${diagnostic.severity} ${diagnostic.code}`;
    const places = this.places.get(kind) ?? new Set();
    const place = `${diagnostic.line} ${topic}`;
    if (places.has(place) || places.size >= MOST_OF_A_CODE) return;
    this.places.set(kind, places.add(place));
    this.diagnostics.push(diagnostic);
  }

  /** Runs `work` up to its first refusal. */
  attempt(work: () => void): void {
    try {
      work();
    } catch (cause) {
      if (!(cause instanceof DiagnosticError)) throw cause;
      this.add(cause.diagnostic);
    }
  }
}

/** For a mistake after which the rest of the job has no certain meaning. */
export function refuse(code: Code, where: Location, message: string, hint?: string): never {
  throw new DiagnosticError(error(code, where, message, hint));
}
