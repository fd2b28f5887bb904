import type { Catalogue } from './entry.js';

/** Problems that the simulated spark gap meets. */
export const gapCodes = {} as const satisfies Catalogue;
