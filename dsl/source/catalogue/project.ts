import type { Catalogue } from './entry.js';

/** Problems in a project file or in the files that it names. */
export const projectCodes = {} as const satisfies Catalogue;
