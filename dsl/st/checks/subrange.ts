// A constant that is stored in a subrange lies within it.
import type { Scope } from '../model/scope.js';
import { integerValue, type Expression } from '../model/typed-tree.js';
import { describe, type ElementaryType } from '../model/types.js';

export function checkSubrange(scope: Scope, value: Expression, type: ElementaryType): void {
  const number = integerValue(value);
  if (number === undefined || !type.subrange) return;
  const [low, high] = type.subrange;
  if (number >= low && number <= high) return;
  scope.error('out-of-range', value.span, `${number} is outside ${describe(type)}.`);
}
