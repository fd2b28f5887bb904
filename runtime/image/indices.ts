// Between the indices of an array's element and its position, counted from 0 in memory order.

export type Bounds = readonly (readonly [low: number, high: number])[];

export function indicesAt(bounds: Bounds, position: number): number[] {
  let rest = position;
  const lastFirst = bounds.toReversed().map(([low, high]) => {
    const length = high - low + 1;
    const index = low + (rest % length);
    rest = Math.floor(rest / length);
    return index;
  });
  return lastFirst.reverse();
}

/** Undefined if the array has no such element. */
export function positionOf(bounds: Bounds, indices: readonly number[]): number | undefined {
  if (indices.length !== bounds.length) return undefined;
  let position = 0;
  for (const [dimension, [low, high]] of bounds.entries()) {
    const index = indices[dimension] ?? NaN;
    if (!(index >= low && index <= high)) return undefined;
    position = position * (high - low + 1) + index - low;
  }
  return position;
}
