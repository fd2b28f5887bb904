// A whole turning job, read and checked before anything moves.
import { splitsIn, withPointHint } from '../source/decimal-comma.js';
import { type Diagnostic, DiagnosticError, error, hasErrors } from '../source/diagnostic.js';
import { didYouMean } from '../source/nearest.js';
import type { SourceFile } from '../source/source-file.js';
import { endJob } from './insert.js';
import { type Indexed, Lathe, type Machine, type Operation } from './lathe.js';
import { MOST_ERRORS, parseTurn, type Statement } from './parse.js';
import { Setup } from './setup.js';
import { STATEMENTS } from './statements.js';

export interface TurningProgram {
  readonly remarks: readonly string[];
  readonly setup: Setup;
  readonly indexed: readonly Indexed[];
  /** Their last block is `end`. */
  readonly operations: readonly Operation[];
}

const AT_ZERO: Machine = { position: [0, 0, 0, 0, 0, 0] };

/** After an error in one of these, the later statements are still checked. */
const MOVING = ['GOZX', 'GOXZ', 'GOCLEAR', 'PROFILE', 'DRILL', 'THREAD', 'TAP'];
const MISPLACED = ['turn-value', 'turn-curve', 'feature-not-supported'];

/** A decimal comma puts each value after it in the wrong place, whatever error that gives. */
function withCommaHint(diagnostic: Diagnostic, { values, span }: Statement): Diagnostic {
  const spans = values.map((value) => value.span);
  const isSplit = splitsIn(span.source.text, spans).length > 0;
  if (!isSplit || !MISPLACED.includes(diagnostic.code)) return diagnostic;
  return { ...diagnostic, hint: withPointHint(diagnostic.hint) };
}

/** Whether the action got through. */
function attempt(diagnostics: Diagnostic[], action: () => void, statement?: Statement): boolean {
  try {
    action();
    diagnostics.push(...(statement?.doubts ?? []));
    return true;
  } catch (cause) {
    if (!(cause instanceof DiagnosticError)) throw cause;
    diagnostics.push(statement ? withCommaHint(cause.diagnostic, statement) : cause.diagnostic);
    return false;
  }
}

function unknownStatements(statements: readonly Statement[], names: string[]): Diagnostic[] {
  return statements
    .filter(({ name }) => !names.includes(name))
    .slice(0, MOST_ERRORS)
    .map(({ name, span }) =>
      error('turn-syntax', span, `There is no statement ${name}.`, didYouMean(name, names)),
    );
}

function carryOut(statements: readonly Statement[], lathe: Lathe, diagnostics: Diagnostic[]) {
  for (const statement of statements) {
    const action = STATEMENTS[statement.name];
    if (!action) continue;
    lathe.span = statement.span;
    if (lathe.ended && statement.name !== 'REMARK' && statement.name !== 'STOP') {
      return lathe.warn('turn-order', 'The job has ended, so nothing from here on is run.');
    }
    if (lathe.ended && statement.name === 'STOP') continue;
    const done = attempt(diagnostics, () => action(lathe, statement), statement);
    if (!done && !MOVING.includes(statement.name)) return;
  }
  if (lathe.ended) return;
  lathe.warn('turn-order', 'The job ends here with no STOP.', 'Check that the file is whole.');
  attempt(diagnostics, () => endJob(lathe));
}

/** `program` is absent if there are errors. */
export function readTurningJob(
  source: SourceFile,
  machine = AT_ZERO,
): { program?: TurningProgram; diagnostics: Diagnostic[] } {
  const { statements, diagnostics } = parseTurn(source);
  const setup = new Setup();
  const names = [...Object.keys(STATEMENTS), ...Object.keys(setup.definitions)];
  for (const unknown of unknownStatements(statements, names)) diagnostics.push(unknown);
  if (statements.length === 0 && diagnostics.length === 0) {
    diagnostics.push(error('turn-syntax', source.span(0), 'This job has no statements.'));
  }
  for (const [name, define] of Object.entries(setup.definitions)) {
    for (const statement of statements) {
      if (statement.name === name) attempt(diagnostics, () => define(statement), statement);
    }
  }
  if (hasErrors(diagnostics)) return { diagnostics: diagnostics.sort((a, b) => a.line - b.line) };

  const lathe = new Lathe(setup, machine, diagnostics, source.span(0));
  carryOut(statements, lathe, diagnostics);
  if (hasErrors(diagnostics)) return { diagnostics };
  const { remarks, operations } = lathe;
  return {
    program: { remarks, setup, indexed: [...lathe.indexed.values()], operations },
    diagnostics,
  };
}
