// Reads the files of an E-code job.
import { dirname, join } from 'node:path';
import { namesIn } from '../source/any-case.js';
import { type Diagnostic, DiagnosticError, error, type Location } from '../source/diagnostic.js';
import { requireSource } from '../source/source-file.js';
import type { Step } from './step.js';
import { stepsOfTable } from './table.js';
import { stepsOfText } from './text.js';

export function readSteps(path: string, warn: (doubt: Diagnostic) => void): Step[] {
  const source = requireSource(path);
  const steps = /\.csv$/i.test(path) ? stepsOfTable(source, warn) : stepsOfText(source);
  if (steps.length > 0) return steps;
  const where = { file: path, line: 1, column: 1 };
  throw new DiagnosticError(error('ecode-syntax', where, 'This file holds no step.'));
}

export function checkEcodeSyntax(path: string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  try {
    readSteps(path, (doubt) => diagnostics.push(doubt));
  } catch (cause) {
    if (!(cause instanceof DiagnosticError)) throw cause;
    diagnostics.push(cause.diagnostic);
  }
  return diagnostics;
}

/** Looks beside the calling file, and then in the libraries. */
export function findSubprogram(number: number, libraries: readonly string[], call: Location) {
  const refuse = (message: string, hint: string) =>
    new DiagnosticError(error('ecode-subprogram', call, message, hint));
  const pattern = new RegExp(`^O?0*${number}(\\.ecode|\\.csv)?$`, 'i');
  for (const folder of [dirname(call.file), ...libraries]) {
    const [name, other] = namesIn(folder).filter((each) => pattern.test(each));
    if (other) throw refuse(`'${name}' and '${other}' are both subprogram ${number}.`, 'Keep one.');
    if (name) return join(folder, name);
  }
  const file = `${String(number).padStart(3, '0')}.ecode`;
  throw refuse(`There is no subprogram ${number}.`, `Put ${file} beside the job.`);
}
