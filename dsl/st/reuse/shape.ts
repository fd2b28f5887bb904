// A function that has no source, such as a dispatcher, is lowered every time. Its IR as text tells
// whether it has come out as before.
import { memo } from '../../source/memo.js';
import type { Func } from '../ir/ir.js';

/** Undefined if the function has a place in the sources, or calls one that has no key. */
export function shapeOf(
  func: Func,
  keyOf: (callee: Func) => string | undefined,
): string | undefined {
  const numbers = new Map<object, number>();
  let isWhole = true;
  const text = JSON.stringify(func, (key, value: unknown) => {
    // JSON itself has no bigint, and tells neither -0 from 0 nor NaN from infinity.
    if (Object.is(value, -0)) return '-0';
    if (typeof value === 'bigint' || typeof value === 'number') return `${value}`;
    if (typeof value !== 'object' || value === null) return value;
    if (key === 'target' || key === 'origin') {
      const callee = key === 'target' ? keyOf(value as Func) : undefined;
      isWhole &&= callee !== undefined;
      return callee;
    }
    // Two locals or labels may have one name.
    const isNamed = value !== func && 'name' in value;
    return isNamed ? { ...value, number: memo(numbers, value, () => numbers.size) } : value;
  });
  return isWhole ? text : undefined;
}
