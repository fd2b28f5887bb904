import {
  DiagnosticError,
  error,
  type Location,
  type StackFrame,
} from '../../dsl/source/diagnostic.js';
import { NOWHERE } from '../../dsl/source/problems.js';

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

/** The PLC has called one of the functions that are for macros. */
export function macroInScan(stack: readonly StackFrame[]): DiagnosticError {
  const message = 'Only a macro that a job has called can queue blocks.';
  const hint = 'Call it from the job, with #MACRO or its E-code.';
  return new DiagnosticError({
    ...error('macro-misuse', stack[0] ?? NOWHERE, message, hint),
    stack,
  });
}
