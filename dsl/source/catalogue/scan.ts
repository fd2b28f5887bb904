import type { Catalogue } from './entry.js';

/** Faults and warnings of a running PLC. */
export const scanCodes = {} as const satisfies Catalogue;
