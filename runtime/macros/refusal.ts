import type { Code } from '../../dsl/source/catalogue/index.js';
import type { StackFrame } from '../../dsl/source/diagnostic.js';

/** Stops the job. The runner adds the line that called the macro. */
export class Refusal extends Error {
  readonly problem: { code: Code; message: string; hint?: string; stack: readonly StackFrame[] };

  constructor(message: string, hint?: string, code: Code = 'macro-misuse') {
    super(message);
    this.problem = { code, message, hint, stack: [] };
  }
}
