import type { Catalogue } from './entry.js';

/** Problems that the motion core meets. A plain number is the CNC manual's error number. */
export const motionCodes = {} as const satisfies Catalogue;
