// Where a direct address such as %MW4 or %IX0.3 lies within its area.
import type { DirectAddress } from '../syntax/tree.js';
import type { Field } from './layout.js';

/** The size of each of the areas I, Q and M. */
export const AREA_BYTES = 65_536;

const UNIT_BYTES = { X: 1, B: 1, W: 2, D: 4, L: 8 } as const;

/** A number counts units of the address's own size, so %MW1 is the bytes 2 and 3. */
export function fieldOf({ size, indices }: DirectAddress): Field {
  const [first = 0, bit] = indices;
  if (size !== 'X') return { offset: first * UNIT_BYTES[size] };
  return bit === undefined ? { offset: first >> 3, bit: first & 7 } : { offset: first, bit };
}
