import { getSystemErrorMap } from 'node:util';
import { type Diagnostic, error, type Location } from '../../dsl/source/diagnostic.js';

/** The place of a problem that belongs to no file, such as a wrong option. */
export const NOWHERE: Location = { file: '', line: 0, column: 0 };

/** The place of a problem with a file as a whole. */
export function wholeFile(file: string): Location {
  return { file, line: 0, column: 0 };
}

/** The system's own few words for a failed call, without its code and the call's name. */
export function reasonOf(cause: unknown): string {
  if (!(cause instanceof Error)) return String(cause);
  const { errno } = cause as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno ?? 0)?.[1] ?? cause.message;
}

export function fileError(
  action: 'read' | 'write',
  path: string,
  cause: unknown,
  where = wholeFile(path),
): Diagnostic {
  return error('file-error', where, `Cannot ${action} '${path}': ${reasonOf(cause)}.`);
}

/** What the user is told of an exception that nothing expected. */
export function internalError(cause: unknown): Diagnostic {
  const debug = process.env.SINKER_DEBUG !== undefined && cause instanceof Error;
  return error(
    'internal-error',
    NOWHERE,
    `Sinker itself failed: ${debug ? cause.stack : reasonOf(cause)}`,
    debug ? undefined : 'Run again with SINKER_DEBUG=1 and report the output.',
  );
}

/** Some names for a message, and a count of the rest. */
export function listed(names: readonly string[]): string {
  const most = 10;
  const shown = names.slice(0, most).join(', ');
  return names.length > most ? `${shown} and ${names.length - most} more` : shown;
}
