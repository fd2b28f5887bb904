// The order of an integer's bytes, and whether a real is a number.
import { cast, operate } from '../bind/fold.js';
import { BITS_BY_SIZE, BOOL, DINT } from '../model/elementary.js';
import { constant, subjectOf, type Expression } from '../model/typed-tree.js';
import { integerOf, isFamily } from '../model/types.js';
import { argument, reject, type BuiltIn, type BuiltIns, type Invocation } from './invocation.js';

function bindByteOrder(call: Invocation, reverses: boolean): Expression {
  const { span } = call;
  const given = argument(call, 0);
  const type = integerOf(given.declared ?? given.type);
  if (!type) return reject(call, given, 'an integer');
  const target = cast(given, type);
  if (!reverses) return target;
  const bits = BITS_BY_SIZE[type.size];
  const shift = (operator: 'SHL' | 'SHR', value: Expression, bytes: number) =>
    operate(operator, bits, [value, constant(BigInt(8 * bytes), DINT, span)], span);
  const moved = Array.from({ length: type.size }, (_, index) => {
    const lowest = shift('SHR', cast(subjectOf(type, span), bits), index);
    const byte = operate('AND', bits, [lowest, constant(0xffn, bits, span)], span);
    return shift('SHL', byte, type.size - 1 - index);
  });
  const reversed = moved.reduce((a, b) => operate('OR', bits, [a, b], span));
  return { kind: 'with', target, steps: [], value: cast(reversed, type), type, span };
}

function byteOrder(reverses: boolean): BuiltIn {
  return { inputs: ['IN'], bind: (call) => bindByteOrder(call, reverses) };
}

function bindIsValid(call: Invocation): Expression {
  const { span } = call;
  const value = argument(call, 0);
  if (!isFamily(value.type, 'real')) return reject(call, value, 'a real');
  const size = operate('ABS', value.type, [value], span);
  return operate('<', BOOL, [size, constant(Infinity, value.type, span)], span);
}

export const representationFunctions: BuiltIns = {
  TO_BIG_ENDIAN: byteOrder(true),
  FROM_BIG_ENDIAN: byteOrder(true),
  TO_LITTLE_ENDIAN: byteOrder(false),
  FROM_LITTLE_ENDIAN: byteOrder(false),
  IS_VALID: { inputs: ['IN'], bind: bindIsValid },
};
