// `1,5` in a list is two values. Where one real would do as well, its writer may have meant that.
import {
  likeliest,
  readAsTwo,
  type Split,
  splitBySpacing,
  splitsIn,
  withPointHint,
} from '../../source/decimal-comma.js';
import type { Span } from '../../source/source-file.js';
import type { Scope } from '../model/scope.js';
import { elementCount, isFamily, type ArrayType } from '../model/types.js';
import type * as syntax from '../syntax/tree.js';

type List = readonly syntax.Node[];

function splitsOf(list: List, find = splitsIn): Split[] {
  const [first, second] = list;
  if (!first || !second) return [];
  const spans = list.map(({ span }) => span);
  return find(first.span.source.text, spans);
}

function warn(scope: Scope, { source }: Span, splits: readonly Split[]): void {
  const split = likeliest(source.text, splits);
  if (!split) return;
  const { message, hint } = readAsTwo(source.text, split);
  scope.warn('decimal-comma', source.span(split.start, split.end), message, hint);
}

/** The hint for a list with too many values. */
export function surplusHint(list: List, hint?: string): string | undefined {
  return splitsOf(list).length > 0 ? withPointHint(hint) : hint;
}

/** For a call that could do with one argument less. */
export function checkArgumentCommas(
  scope: Scope,
  given: readonly syntax.Argument[],
  takesReal: (index: number) => boolean,
): void {
  const splits = splitsOf(given).filter(({ index }) => takesReal(index));
  if (given[0]) warn(scope, given[0].span, splits);
}

function isZero({ value }: syntax.ArrayElement): boolean {
  return value === undefined || (value.kind === 'integer' && value.value === 0n);
}

/** `count` is how many elements get a value. A list that fills its array has no room for doubt. */
export function checkElementCommas(
  scope: Scope,
  type: ArrayType,
  elements: readonly syntax.ArrayElement[],
  count: number,
): void {
  // Zeros are the same in both readings.
  if (!elements[0] || !isFamily(type.element, 'real') || elements.every(isZero)) return;
  const isFull = count === elementCount(type);
  // In more dimensions than one, spaces often part the rows.
  if (isFull && type.bounds.length > 1) return;
  const splits = splitsOf(elements, isFull ? splitBySpacing : splitsIn);
  const plain = splits.filter(({ index }) => !elements[index + 1]?.count);
  warn(scope, elements[0].span, plain);
}
