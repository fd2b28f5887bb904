import { existsSync } from 'node:fs';
import type { Argv } from 'yargs';
import { type Diagnostic, DiagnosticError, error } from '../dsl/source/diagnostic.js';
import { NOWHERE } from '../runtime/project/problems.js';
import type { Output } from './output.js';

/** The keys of a command's JSON, apart from `diagnostics`, which every command gets. */
export type Result = Readonly<Record<string, unknown>>;

/**
 * One command. Its file imports what does the work only inside `run`, so that no command pays for
 * the start-up of another. It fails, with status 1, by reporting an error or throwing one.
 */
export interface Command<Args = unknown> {
  /** As yargs spells it: `run [paths..]`. */
  readonly usage: string;
  /** For --help. */
  readonly summary: string;
  /** The result when the command does not get to give one. */
  readonly failure: Result;
  options(yargs: Argv): Argv<Args>;
  run(args: Args, output: Output): Promise<Result>;
}

/** Lets the type of the arguments follow from `options`. */
export function defineCommand<Args>(command: Command<Args>): Command<Args> {
  return command;
}

/** Ends a command with status 2. */
export class UsageError extends DiagnosticError {
  constructor(message: string, hint?: string, code: Diagnostic['code'] = 'usage') {
    super(error(code, NOWHERE, message, hint));
  }
}

/** Throws unless each path from the command line exists. */
export function requirePaths(paths: readonly string[]): void {
  const missing = paths.find((path) => !existsSync(path));
  if (missing === undefined) return;
  throw new UsageError(`There is no file or folder '${missing}'.`, undefined, 'file-error');
}

/** An option that takes one value. */
export function single(name: string, describe: string) {
  const coerce = (value: string | string[]) => {
    if (Array.isArray(value)) throw new UsageError(`--${name} is given more than once.`);
    if (value === '') throw new UsageError(`--${name} needs a value.`);
    return value;
  };
  return { type: 'string', requiresArg: true, describe, coerce } as const;
}

/** An option that can be given many times. */
export function repeated(describe: string) {
  return { type: 'string', array: true, nargs: 1, describe } as const;
}
