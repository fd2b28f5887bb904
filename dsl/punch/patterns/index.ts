import type { Words } from '../words.js';
import { contourArc, contourLine } from './contours.js';
import { arc, boltCircle, grid, lineAtAngle } from './holes.js';
import type { Pattern } from './pattern.js';
import { shearProof, square } from './shearing.js';

export interface PatternCode {
  /** Its own words. Each also takes A, T, C and F. */
  readonly letters: string;
  readonly make: (words: Words) => Pattern;
}

/** The patterns that A can store, by G code. G22 is not one: it ends at a coordinate. */
export const PATTERNS: ReadonlyMap<number | undefined, PatternCode> = new Map([
  [26, { letters: 'IJK', make: boltCircle }],
  [28, { letters: 'IJK', make: lineAtAngle }],
  [29, { letters: 'IJKP', make: arc }],
  [36, { letters: 'IPJK', make: grid }],
  [37, { letters: 'IPJK', make: grid }],
  [66, { letters: 'IJPQKD', make: shearProof }],
  [67, { letters: 'IJPQ', make: square }],
  [68, { letters: 'IJKPQ', make: contourArc }],
  [69, { letters: 'IJPQ', make: contourLine }],
  [78, { letters: 'IJKPQD', make: contourArc }],
  [79, { letters: 'IJPQD', make: contourLine }],
]);
