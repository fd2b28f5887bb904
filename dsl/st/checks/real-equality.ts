// Reals are not compared for equality: rounding makes values differ that ought to be the same.
import type { Span } from '../../source/source-file.js';
import type { Scope } from '../model/scope.js';
import type { Comparison, Expression } from '../model/typed-tree.js';
import { isFamily } from '../model/types.js';

function textOf({ span }: Expression): string {
  return span.source.text.slice(span.start, span.end).toUpperCase();
}

export function checkRealEquality(
  scope: Scope,
  operator: Comparison,
  left: Expression,
  right: Expression,
  span: Span,
): void {
  if (operator !== '=' && operator !== '<>') return;
  if (![left, right].some(({ type }) => isFamily(type, 'real'))) return;
  // `x <> x` is the test for NaN.
  if (textOf(left) === textOf(right)) return;
  const message = `${operator} between reals depends on their last bit.`;
  scope.warn('real-equality', span, message, 'Compare ABS(a - b) with a tolerance.');
}
