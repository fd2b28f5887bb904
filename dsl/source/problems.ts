import { type Diagnostic, error, type Location } from './diagnostic.js';
import { reasonOf } from './file-error.js';

/** The place of a problem that belongs to no file, such as a wrong option. */
export const NOWHERE: Location = { file: '', line: 0, column: 0 };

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
