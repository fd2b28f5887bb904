import type { Catalogue } from './entry.js';

/** Problems in an NC program, found when decoding it. */
export const ncCodes = {} as const satisfies Catalogue;
