// The files that a command writes. None may replace what the user has written.
import * as fs from 'node:fs';
import { dirname, resolve } from 'node:path';
import { DiagnosticError } from '../dsl/source/diagnostic.js';
import { fileError } from '../dsl/source/file-error.js';
import { makeFolder } from '../dsl/source/make-folder.js';
import { isJobFile, isSourceFile } from '../runtime/project/sources.js';
import { UsageError } from './command.js';
import type { Output } from './output.js';

type Path = string | undefined;

/** The same for all the names and links of one file. */
function identityOf(path: string): string {
  try {
    const stats = fs.statSync(path, { bigint: true });
    return stats.isFile() ? `${stats.dev} ${stats.ino}` : resolve(path);
  } catch {
    return resolve(path);
  }
}

/** A CSV file may as well be an earlier result, so only its use tells. */
function isUsersKind(path: string): boolean {
  return isSourceFile(path) || /\.toml$/i.test(path) || (isJobFile(path) && !/\.csv$/i.test(path));
}

/** Refuses an option's file if it is a source, a job, a project file, an input or another output. */
export function requireOwnFiles(outputs: Record<string, Path>, inputs: readonly Path[]): void {
  const taken = new Set(inputs.filter((path) => path !== undefined).map(identityOf));
  for (const [option, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    if (isUsersKind(path) || taken.has(identityOf(path))) {
      throw new UsageError(`--${option} would write over '${path}'.`, 'Give it a file of its own.');
    }
    taken.add(identityOf(path));
  }
}

/** A result is written at the end, which is too late to learn that it cannot be. */
export function requireWritable(path: Path): void {
  if (path === undefined) return;
  try {
    if (fs.existsSync(path)) fs.closeSync(fs.openSync(path, 'r+'));
    else fs.accessSync(dirname(path), fs.constants.W_OK);
  } catch (cause) {
    throw new DiagnosticError(fileError('write', path, cause));
  }
}

/** A failure is reported, and the rest of the result stands. */
export function save(path: string, text: string, output: Output): void {
  try {
    makeFolder(dirname(path));
    fs.writeFileSync(path, text);
  } catch (cause) {
    output.report([fileError('write', path, cause)]);
  }
}
