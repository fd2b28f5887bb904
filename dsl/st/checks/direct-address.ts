// A direct address lies within its area, and a bit address holds a BOOL.
import { sizeOf } from '../model/layout.js';
import { AREA_BYTES, fieldOf } from '../model/located.js';
import type { Scope } from '../model/scope.js';
import { isFamily, type Type } from '../model/types.js';
import type { DirectAddress } from '../syntax/tree.js';

function problemWith(address: DirectAddress, type: Type): string | undefined {
  const { offset, bit = 0 } = fieldOf(address);
  const isBit = address.size === 'X';
  if (address.indices.length > (isBit ? 2 : 1)) {
    return 'An address is one number, or for a bit a byte and a bit: %IW4, %IX4.7.';
  }
  if (isBit && !isFamily(type, 'boolean')) return 'Only a BOOL can be at a bit address.';
  if (bit > 7) return 'The bits of a byte are numbered 0 to 7.';
  const fits = offset + sizeOf(type) <= AREA_BYTES;
  return fits
    ? undefined
    : `This lies beyond the ${AREA_BYTES} bytes of the %${address.area} area.`;
}

export function checkDirectAddress(scope: Scope, address: DirectAddress, type: Type): boolean {
  if (address.indices.length === 0 || type.kind === 'error') return true;
  const problem = problemWith(address, type);
  if (problem) scope.error('invalid-declaration', address.span, problem);
  return !problem;
}
