// How elementary values are held, converted and compared. In a local or on the stack, an integer of
// fewer than 32 bits is always extended by its sign, or by zeros.
import { holding } from '../bind/numbers.js';
import type { Builder } from '../ir/builder.js';
import type { Access, Value, ValueType } from '../ir/ir.js';
import { i32, instruction, number, op, select, test } from '../ir/values.js';
import { DINT, holds, limitsOf, LINT, ULINT } from '../model/elementary.js';
import { present } from '../model/lazy.js';
import type { Comparison } from '../model/typed-tree.js';
import { scalarOf, type ElementaryType, type Type } from '../model/types.js';

export function scalar(type: Type): ElementaryType {
  return present(scalarOf(type), 'a scalar');
}

export function valueTypeOf(type: Type): ValueType {
  const { family, size } = scalar(type);
  if (family === 'real') return size === 8 ? 'f64' : 'f32';
  return size === 8 ? 'i64' : 'i32';
}

export function accessOf(type: Type): Access {
  const { size, signed } = scalar(type);
  return { type: valueTypeOf(type), bytes: size, signed: signed || size >= 4 };
}

export const suffixOf = ({ signed }: ElementaryType): string => (signed ? '_s' : '_u');

/** Cuts a 32-bit result to a narrower type. */
export function narrow(value: Value, { size, signed, family }: ElementaryType): Value {
  if (size >= 4 || family === 'boolean') return value;
  return signed ? op(`extend${size * 8}_s`, value) : op('and', value, i32(2 ** (size * 8) - 1));
}

function realToInteger(value: Value, to: ElementaryType): Value {
  const type = valueTypeOf(to);
  let whole = op('nearest', value);
  if (to.size < 4) {
    const [least, greatest] = limitsOf(to);
    whole = op('min', op('max', whole, number(value.type, least)), number(value.type, greatest));
  }
  const sign = to.size < 4 ? '_s' : suffixOf(to);
  return instruction(`${type}.trunc_sat_${value.type}${sign}`, type, [whole]);
}

export function convert(value: Value, from: ElementaryType, to: ElementaryType): Value {
  const type = valueTypeOf(to);
  const change = (name: string) => instruction(`${type}.${name}`, type, [value]);
  if (to.family === 'boolean') {
    return from.family === 'boolean' ? value : test('ne', value, number(value.type, 0));
  }
  if (to.family === 'real' && from.family === 'real') {
    if (type === value.type) return value;
    return change(type === 'f64' ? 'promote_f32' : 'demote_f64');
  }
  if (to.family === 'real') {
    return change(`convert_${value.type}${from.size < 4 ? '_s' : suffixOf(from)}`);
  }
  if (from.family === 'real') return realToInteger(value, to);
  if (value.kind === 'const' && type !== value.type) {
    const exact = from.signed
      ? BigInt(value.value)
      : BigInt.asUintN(from.size * 8, BigInt(value.value));
    return narrow(number(type, exact), to);
  }
  if (type === 'i64') return value.type === 'i64' ? value : change(`extend_i32${suffixOf(from)}`);
  const word = value.type === 'i64' ? change('wrap_i64') : value;
  return holds(to, from) ? word : narrow(word, to);
}

const COMPARISONS = {
  '=': 'eq',
  '<>': 'ne',
  '<': 'lt',
  '>': 'gt',
  '<=': 'le',
  '>=': 'ge',
} as const;

export function isComparison(operator: string): operator is Comparison {
  return operator in COMPARISONS;
}

export interface Scalar {
  readonly value: Value;
  readonly type: ElementaryType;
}

export function compareAs(type: ElementaryType, operator: Comparison, a: Value, b: Value): Value {
  const isOrder = operator !== '=' && operator !== '<>' && type.family !== 'real';
  const sign = type.size < 4 ? '_s' : suffixOf(type);
  return test(`${COMPARISONS[operator]}${isOrder ? sign : ''}`, a, b);
}

/** Compares two numbers by their values, whatever their types. */
export function compare(builder: Builder, operator: Comparison, a: Scalar, b: Scalar): Value {
  const type = a.type.name === b.type.name ? a.type : holding(a.type, b.type);
  if (type) {
    return compareAs(
      type,
      operator,
      convert(a.value, a.type, type),
      convert(b.value, b.type, type),
    );
  }
  // One is a ULINT. If the other is negative, that settles it.
  const long = ({ value, type: from }: Scalar) => builder.share(convert(value, from, LINT));
  const [x, y] = [long(a), long(b)];
  const isNegative = test('lt_s', a.type.signed ? x : y, number('i64', 0));
  const [low, high] = a.type.signed ? [i32(0), i32(1)] : [i32(1), i32(0)];
  const settled = compareAs(DINT, operator, low, high);
  return select(isNegative, settled, compareAs(ULINT, operator, x, y));
}

/** An integer of any type as 32 signed bits. One that does not fit becomes the nearest that does. */
export function saturate(builder: Builder, { value, type }: Scalar): Value {
  if (holds(DINT, type)) return value;
  const shared = builder.share(value);
  const [least, greatest] = limitsOf(DINT);
  const beyond = (operator: Comparison, limit: bigint) =>
    compareAs(type, operator, shared, number(value.type, limit));
  const word = convert(shared, type, DINT);
  const raised = type.signed ? select(beyond('<', least), i32(least), word) : word;
  return select(beyond('>', greatest), i32(greatest), raised);
}
