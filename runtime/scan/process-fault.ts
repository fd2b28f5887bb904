import {
  DiagnosticError,
  error,
  type Location,
  type StackFrame,
} from '../../dsl/source/diagnostic.js';
import { NOWHERE } from '../project/problems.js';

/** The fault that library ST raises with `__HOST('fault', message, hint)`. */
export function processFault(
  [message, hint]: readonly unknown[],
  block: Location | undefined,
  stack: readonly StackFrame[],
): DiagnosticError {
  const where = block ?? stack[0] ?? NOWHERE;
  const fault = error('process-fault', where, String(message), hint ? String(hint) : undefined);
  return new DiagnosticError({ ...fault, stack });
}
