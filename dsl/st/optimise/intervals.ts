// The least and the greatest value that a 32-bit integer, read as signed, can have.
import type { Local, Value } from '../ir/ir.js';

export type Interval = readonly [low: number, high: number];

export const ANY: Interval = [-(2 ** 31), 2 ** 31 - 1];

export function isWithin(inner: Interval, outer: Interval): boolean {
  return inner[0] >= outer[0] && inner[1] <= outer[1];
}

export function union(a: Interval, b: Interval): Interval {
  return [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
}

export function intervalOfBits(bits: number, signed: boolean): Interval {
  if (bits >= 32) return ANY;
  return signed ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];
}

function spanning(...values: number[]): Interval {
  const interval = [Math.min(...values), Math.max(...values)] as const;
  return isWithin(interval, ANY) ? interval : ANY;
}

function operate(op: string, { 0: a, 1: b }: Interval, { 0: c, 1: d }: Interval): Interval {
  switch (op) {
    case 'i32.add':
      return spanning(a + c, b + d);
    case 'i32.sub':
      return spanning(a - d, b - c);
    case 'i32.mul':
      return spanning(a * c, a * d, b * c, b * d);
    case 'i32.div_s':
      return c > 0 ? spanning(...[a / c, a / d, b / c, b / d].map(Math.trunc)) : ANY;
    case 'i32.rem_s':
      return c > 0 ? [a < 0 ? 1 - d : 0, d - 1] : ANY;
    case 'i32.rem_u':
      return c > 0 ? [0, d - 1] : ANY;
    case 'i32.and':
      return a < 0 && c < 0 ? ANY : [0, Math.min(a < 0 ? d : b, c < 0 ? b : d)];
    case 'i32.shr_u':
    case 'i32.shr_s':
      return a >= 0 ? [0, b] : ANY;
    case 'i32.extend8_s':
      return intervalOfBits(8, true);
    case 'i32.extend16_s':
      return intervalOfBits(16, true);
    case 'select':
      return union([a, b], [c, d]);
    default:
      return /\.(eqz?|ne|[lg][te](_[su])?)$/.test(op) ? [0, 1] : ANY;
  }
}

export function intervalOf(value: Value, locals?: ReadonlyMap<Local, Interval>): Interval {
  if (value.type !== 'i32') return ANY;
  switch (value.kind) {
    case 'const':
      return [Number(value.value), Number(value.value)];
    case 'get':
      return locals?.get(value.local) ?? ANY;
    case 'load':
      return intervalOfBits(value.access.bytes * 8, value.access.signed);
    case 'index':
      return [0, value.high - value.low];
    case 'guard':
      return intervalOf(value.value, locals);
    case 'op': {
      const { 0: a, 1: b } = value.args;
      return operate(value.op, a ? intervalOf(a, locals) : ANY, b ? intervalOf(b, locals) : ANY);
    }
    default:
      return ANY;
  }
}
