// Operators on two numbers whose values are at hand.
import type { Span } from '../../source/source-file.js';
import type { Value } from '../ir/ir.js';
import { choice, guard, i32, instruction, number, op, select, test } from '../ir/values.js';
import { BITS_BY_SIZE, LREAL } from '../model/elementary.js';
import type { Shift } from '../model/typed-tree.js';
import type { ElementaryType } from '../model/types.js';
import type { Context } from './context.js';
import { compareAs, convert, narrow, suffixOf, type Scalar } from './scalars.js';

export function divide(
  context: Context,
  operator: '/' | 'MOD',
  type: ElementaryType,
  [a, b]: readonly [Value, Value],
  span: Span,
): Value {
  if (type.family === 'real') return op('div', a, b);
  const message = operator === '/' ? 'Division by zero.' : 'MOD by zero.';
  const divisor = guard(b, 1, context.faultSite(span, 'division-by-zero', message));
  if (operator === 'MOD') return op(`rem${suffixOf(type)}`, a, divisor);
  const mayOverflow = type.signed && (b.kind !== 'const' || Number(b.value) === -1);
  if (!mayOverflow) return op(`div${suffixOf(type)}`, a, divisor);
  // The least value divided by -1 wraps round, where the instruction would trap.
  const [x, y] = [context.share(a), context.share(divisor)];
  const negated = op('sub', number(x.type, 0), x);
  return choice(test('eq', y, number(y.type, -1)), negated, op('div_s', x, y));
}

function rotate(context: Context, left: boolean, { value, type }: Scalar, count: Value): Value {
  if (type.size >= 4) return op(left ? 'rotl' : 'rotr', value, count);
  const width = type.size * 8;
  const bits = context.share(convert(value, type, BITS_BY_SIZE[type.size]));
  const by = context.share(op('and', count, i32(width - 1)));
  const rest = op('sub', i32(width), by);
  const [up, down] = left ? [by, rest] : [rest, by];
  return narrow(op('or', op('shl', bits, up), op('shr_u', bits, down)), type);
}

/** A count of the operand's width or more shifts every bit out. */
export function shift(context: Context, operator: Shift, operand: Scalar, by: Scalar): Value {
  const { value, type } = operand;
  const wide = BITS_BY_SIZE[value.type === 'i64' ? 8 : 4];
  if (operator === 'ROL' || operator === 'ROR') {
    return rotate(context, operator === 'ROL', operand, convert(by.value, by.type, wide));
  }
  const given = context.share(by.value);
  const count = convert(given, by.type, wide);
  const last = wide.size * 8 - 1;
  const isWithin =
    given.kind === 'const'
      ? i32(Number(given.value >= 0 && given.value <= last))
      : test('le_u', given, number(given.type, last));
  if (operator === 'SHR' && type.signed) {
    return op('shr_s', value, select(isWithin, count, number(value.type, last)));
  }
  const shifted =
    operator === 'SHL' ? narrow(op('shl', value, count), type) : op('shr_u', value, count);
  const alwaysWithin = isWithin.kind === 'const' && isWithin.value === 1;
  return alwaysWithin ? shifted : select(isWithin, shifted, number(value.type, 0));
}

export function extreme(
  context: Context,
  operator: 'MIN' | 'MAX',
  type: ElementaryType,
  [a, b]: readonly [Value, Value],
): Value {
  if (type.family === 'real') return op(operator.toLowerCase(), a, b);
  const [x, y] = [context.share(a), context.share(b)];
  return select(compareAs(type, operator === 'MIN' ? '<' : '>', x, y), x, y);
}

export function negate(value: Value, { family }: ElementaryType): Value {
  return family === 'real' ? op('neg', value) : op('sub', number(value.type, 0), value);
}

export function absolute(context: Context, value: Value, type: ElementaryType): Value {
  if (type.family === 'real') return op('abs', value);
  if (!type.signed) return value;
  const x = context.share(value);
  return select(test('lt_s', x, number(x.type, 0)), negate(x, type), x);
}

/** Those that WebAssembly lacks are computed in 64 bits, and a REAL is rounded from that. */
export function realFunction(name: string, type: ElementaryType, args: readonly Value[]): Value {
  const [first] = args;
  if (first && ['sqrt', 'floor', 'ceil', 'trunc'].includes(name)) return op(name, first);
  const wide = args.map((value) => convert(value, type, LREAL));
  return convert(instruction(`call $math.${name}`, 'f64', wide), LREAL, type);
}
