// A constant index lies within the array's bounds.
import type { Scope } from '../model/scope.js';
import { integerValue, type Expression } from '../model/typed-tree.js';
import type { Bounds } from '../model/types.js';

export function checkConstantIndex(scope: Scope, index: Expression, bounds?: Bounds): void {
  const value = integerValue(index);
  if (value === undefined || !bounds || (value >= bounds[0] && value <= bounds[1])) return;
  const message = `The index ${value} is outside ${bounds.join('..')}.`;
  scope.error('index-out-of-range', index.span, message);
}
