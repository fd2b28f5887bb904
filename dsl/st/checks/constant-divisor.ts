// An integer is not divided by a constant zero.
import type { Scope } from '../model/scope.js';
import { integerValue, isUntyped, type Expression } from '../model/typed-tree.js';

/** False if it is. A named constant only gets a warning, since an IF may guard against it. */
export function checkDivisor(scope: Scope, divisor: Expression): boolean {
  if (integerValue(divisor) !== 0n) return true;
  const message = 'This divides by zero.';
  if (isUntyped(divisor)) scope.error('division-by-zero', divisor.span, message);
  else scope.warn('division-by-zero', divisor.span, message);
  return !isUntyped(divisor);
}
