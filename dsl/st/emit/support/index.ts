// The routines that the compiler's own code calls, by name.
import { byteRoutines } from './bytes.js';
import { numberRoutines } from './numbers.js';
import { poolRoutines } from './pool.js';
import { textRoutines } from './text.js';

export const SUPPORT: ReadonlyMap<string, string> = new Map(
  Object.entries({ ...byteRoutines, ...textRoutines, ...numberRoutines, ...poolRoutines }),
);
