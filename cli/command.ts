import { existsSync, readdirSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { type Diagnostic, DiagnosticError, error } from '../dsl/source/diagnostic.js';
import { didYouMean } from '../dsl/source/nearest.js';
import { NOWHERE } from '../dsl/source/problems.js';
import type { Output } from './output.js';
import type { ArgumentsOf, Parameters } from './parameters.js';

/** The keys of a command's JSON, apart from `diagnostics`, which every command gets. */
export type Result = Readonly<Record<string, unknown>>;

/**
 * One command. Its file imports what does the work only inside `run`, so that no command pays for
 * the start-up of another. It fails, with status 1, by reporting an error or throwing one.
 */
export interface Command<Table extends Parameters = Parameters, Args = never> {
  readonly name: string;
  /** For --help. */
  readonly summary: string;
  readonly parameters: Table;
  readonly examples: readonly (readonly [commandLine: string, purpose: string])[];
  /** The result when the command does not get to give one. */
  readonly failure: Result;
  run(args: Args, output: Output): Promise<Result>;
}

/** Lets the type of the arguments follow from `parameters`. */
export function defineCommand<Table extends Parameters>(
  command: Command<Table, ArgumentsOf<Table>>,
): Command {
  return command;
}

/** Ends a command with status 2. */
export class UsageError extends DiagnosticError {
  constructor(message: string, hint?: string, code: Diagnostic['code'] = 'usage') {
    super(error(code, NOWHERE, message, hint));
  }
}

function hintFor(missing: string): string | undefined {
  const folder = dirname(missing);
  const isFolder = existsSync(folder) && statSync(folder).isDirectory();
  const beside = isFolder ? readdirSync(folder).map((name) => join(folder, name)) : [];
  return didYouMean(missing, beside);
}

/** Throws unless each path from the command line exists. */
export function requirePaths(paths: readonly string[]): void {
  const missing = paths.find((path) => !existsSync(path));
  if (missing === undefined) return;
  throw new UsageError(`There is no file or folder '${missing}'.`, hintFor(missing), 'file-error');
}
