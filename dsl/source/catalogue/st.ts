import type { Catalogue } from './entry.js';
import { stDeclarationCodes } from './st/declarations.js';
import { stFaultCodes } from './st/faults.js';
import { stStatementCodes } from './st/statements.js';
import { stWarningCodes } from './st/warnings.js';

/** Problems in Structured Text, found when compiling it or when it runs. */
export const stCodes = {
  ...stDeclarationCodes,
  ...stStatementCodes,
  ...stWarningCodes,
  ...stFaultCodes,
} as const satisfies Catalogue;
