// Commas part a statement's values, so a decimal comma makes one value more. Where the statement
// could take that many, these checks look for other signs of it.
import { doubtAbout, type Extent, splitNumber } from '../source/decimal-comma.js';
import { DiagnosticError, error } from '../source/diagnostic.js';
import type { SourceFile } from '../source/source-file.js';
import type { Value } from './parse.js';

export type Neighbours = readonly [left: Value | undefined, right: Value | undefined];

export function refuseComma(source: SourceFile, number: Extent): never {
  const { message, hint } = doubtAbout(source.text, number);
  const where = source.span(number.start, number.end);
  throw new DiagnosticError(error('decimal-comma', where, message, hint));
}

/** Refuses the first two neighbours that can be read as one number. */
export function refuseIfSplit(...pairs: readonly Neighbours[]): void {
  for (const [left, right] of pairs) {
    const number = left && right && splitNumber(left.span.source.text, left.span, right.span);
    if (number) refuseComma(left.span.source, number);
  }
}

/** A line can break anywhere, so that is no sign. */
function isSpaced([left, right]: Neighbours): boolean {
  const between = left && right ? left.span.source.text.slice(left.span.end, right.span.start) : '';
  return between.length > 1 && !between.includes('\n');
}

/** Whether a space stands before one of the values that `counts`. */
export function hasSpaceBefore(values: readonly Value[], counts: (index: number) => boolean) {
  return values.some((value, index) => counts(index) && isSpaced([values[index - 1], value]));
}

/** A curve's spaces must agree with its points: `0,4,5, -1,5,6` is not three of them. */
export function checkSpacing(values: readonly Value[], firstOfEachPoint: readonly number[]): void {
  const after = (index: number): Neighbours => [values[index], values[index + 1]];
  const within = firstOfEachPoint.map(after);
  const between = firstOfEachPoint
    .filter((first, point) => firstOfEachPoint[point + 1] === first + 2)
    .map((first) => after(first + 1));
  if (within.some(isSpaced)) within.forEach((pair) => refuseIfSplit(pair));
  if ([...within, ...between].some(isSpaced)) between.forEach((pair) => refuseIfSplit(pair));
}
