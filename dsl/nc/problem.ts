import type { Code } from '../source/catalogue/index.js';
import { didYouMean } from '../source/nearest.js';

/** Some characters of the block that is being decoded. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** A mistake in the current block. The interpreter adds the file and the line. */
export class Problem extends Error {
  constructor(
    readonly code: Code,
    message: string,
    readonly range?: Range,
    readonly hint?: string,
  ) {
    super(message);
  }
}

export function unsupported(what: string, range?: Range, hint?: string): Problem {
  return new Problem('nc-not-supported', `${what} is not supported.`, range, hint);
}

/** For a name that is either misspelt or belongs to another control. */
export function unsupportedName(name: string, known: Iterable<string>, range?: Range): Problem {
  return unsupported(name, range, didYouMean(name, known));
}
