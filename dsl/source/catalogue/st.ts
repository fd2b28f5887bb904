import type { Catalogue } from './entry.js';

/** Problems in Structured Text, found when compiling it. */
export const stCodes = {} as const satisfies Catalogue;
